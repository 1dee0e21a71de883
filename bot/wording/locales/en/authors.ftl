# The texts in an event that a user has added.
authors-words = The user who added this award writes: “{ $words }”
authors-organiser = The user who added this award names its organiser as “{ $organiser }”.
authors-source = The user who added this award gives this link, which I have not checked: { $url }
