from bot.radio.fact import About, Fact


def test_a_fact_is_spelt_as_it_is_stored():
    fact = Fact.of(About.DISTRICT, "RO-09")
    assert (fact, fact.about, fact.value, fact.is_membership) == ("d:RO-09", About.DISTRICT, "RO-09", False)
    assert {"m:kdr": True}[Fact.of(About.MEMBER, "kdr")]
