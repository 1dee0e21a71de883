subdivision = { $name } ({ $country })
signing-as = calls signed as { $patterns }
problem-subdivision = “{ $value }” is not a subdivision of that country. Write the code that logs give as STATE, or the name in Latin letters.
problem-no-subdivisions = logs have no STATE codes for “{ $value }”. Describe these stations by their calls, with signs.
problem-russian-subdivisions = write Russia's regions under the key regions.
problem-signing = “{ $value }” is not one of P, M, MM, AM, A, QRP.
problem-satellite = “{ $value }” is not the name of a satellite, such as SO-50.
problem-word = “{ $value }” cannot be spelt from calls. Write up to 40 Latin letters and spaces.
problem-more-than-listed = nobody can reach this, because there are only { $value } to count.
problem-each-of-steps = with “each_of”, write one figure, or one for each tier.
if-signing = signing { $signs }
if-satellite = via { $names }
with-each-of = with each of: { $groups }
of-word = the word { $word }
spell-first = each station gives the first letter of its suffix
spell-last = each station gives the last letter of its suffix
spell-any = each station gives any one letter of its suffix
spell-jokers = jokers, which stand for any letter: { $group }
spell-most-jokers =
    at most { $n } { $n ->
        [one] joker
       *[other] jokers
    }
joker = a joker
suffix-first = a suffix that begins with { $letter }
suffix-last = a suffix that ends in { $letter }
suffix-any = a suffix with { $letter }
unit-groups =
    { $n } { $n ->
        [one] group
       *[other] groups
    }
unit-letters =
    { $n } { $n ->
        [one] letter
       *[other] letters
    }
on-the-list = the stations on the member list
on-titled-list = on the list “{ $title }”
unit-subdivisions =
    { $n } { $n ->
        [one] subdivision
       *[other] subdivisions
    }
each-subdivisions = subdivision
a-subdivisions = { $name }
lacking-subdivisions = ℹ️ The log gives no valid STATE for { $n } of the QSOs.
