subdivision = { $name } ({ $country })
signing-as = calls signed as { $patterns }
problem-subdivision = “{ $value }” is not a subdivision of that country. Write the code that logs give as STATE, or the name in Latin letters.
problem-no-subdivisions = logs have no STATE codes for “{ $value }”. Describe these stations by their calls, with signs.
problem-russian-subdivisions = write Russia's regions under the key regions.
