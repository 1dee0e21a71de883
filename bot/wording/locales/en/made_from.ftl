rules-one-country = Only QSOs that you made from one DXCC country count, under any of your callsigns there. I take the country of your callsign, unless your log puts you in another. A QSO counts if the log does not say where you made it.
other-country-remark =
    ⚠️ { $n } { $n ->
        [one] QSO does not count, because you made it
       *[other] QSOs do not count, because you made them
    } from elsewhere: { $places }. The award takes QSOs from one country, and yours is { $home }. To count from another, send /call with the callsign that you used there.
made-afloat = a ship or an aircraft
made-in-more-places = and { $n } more
why-other-country = you made the QSO from another country
old-prefixes-remark =
    ℹ️ The count of countries may be low. { $n } { $n ->
        [one] QSO from before { $year } has no DXCC field, so I placed it
       *[other] QSOs from before { $year } have no DXCC field, so I placed them
    } by today's prefixes, and some prefixes meant another country then. Send me your LoTW report: it gives the right country for each QSO that is confirmed there.
rules-within-km = QSOs above 30 MHz or through a satellite count only if you made them from places within { $km } km of each other. I start from the locator (MY_GRIDSQUARE) from which you made the most. A QSO counts if the log does not give your locator.
too-far-remark =
    ⚠️ { $n } { $n ->
        [one] QSO does not count, because you made it
       *[other] QSOs do not count, because you made them
    } from too far away: { $places }. The award takes QSOs from places within { $km } km of each other, and I count those around { $home }, where you made the most. If a locator is wrong, correct MY_GRIDSQUARE in your log and send it again.
why-too-far = you made the QSO too far from your usual locator
