subdivision = { $name } ({ $country })
signing-as = работающие как { $patterns }
problem-subdivision = в этой стране нет региона «{ $value }». Напишите код, который стоит в поле STATE лога, или название латиницей.
problem-no-subdivisions = для страны «{ $value }» в логах нет кодов STATE. Опишите эти станции по позывным, ключом signs.
problem-russian-subdivisions = регионы России пишите в ключе regions.
