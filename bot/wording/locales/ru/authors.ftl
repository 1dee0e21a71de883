# The texts in an event that a user has added.
authors-words = Пользователь, добавивший диплом, пишет: «{ $words }»
authors-organiser = По словам пользователя, добавившего диплом, организатор — «{ $organiser }».
authors-source = Эту ссылку дал пользователь, добавивший диплом; я её не проверял: { $url }
