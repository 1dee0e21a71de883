terminal-intro = Это разговор с ботом в терминале. Путь к файлу отправляет файл, число нажимает кнопку, /quit — выход. Чтобы запустить бота в Telegram, укажите TELEGRAM_BOT_TOKEN в .env.
terminal-no-button = Кнопки { $n } нет.
terminal-no-file = Файла { $path } нет. Проверьте путь или перетащите файл в это окно.
state-running = идёт
state-coming = впереди
state-ended = завершено
cli-totals = Диплом | Очки | Возможно | Нужно | Осталось
cli-verdicts = UTC | Позывной | Диапазон | Вид | Очки | Почему
cli-read = UTC | Позывной | Диапазон | Вид | Свой позывной | Регион
cli-events = Id | Состояние | Даты | Название
cli-ranking = Место | Позывной | Результат
cli-read-total = Прочитано { $n } QSO, пропущено { $skipped }
cli-no-call = «{ $word }» — не позывной
cli-other-calls = { $n } QSO под другими позывными ({ $calls }) не учтено для { $own }; с --call учитываются все.
cli-whose-log = в логе не указано, чей он; добавьте позывной в имя файла.
cli-missing-roster = Список «{ $name }» не загружен, и очки по нему не учтены; добавьте --roster { $name }=ФАЙЛ.
