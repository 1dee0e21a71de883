-- The summaries tell own locators apart too. No QSO that is stored so far has one.
CREATE TABLE new_books (
    user INTEGER, own TEXT, signed TEXT, here TEXT, locator TEXT DEFAULT '',
    qsos INTEGER NOT NULL, first INTEGER NOT NULL, last INTEGER NOT NULL,
    PRIMARY KEY (user, own, signed, here, locator)
) STRICT, WITHOUT ROWID;
INSERT INTO new_books SELECT user, own, signed, here, '', qsos, first, last FROM books;
DROP TABLE books;
ALTER TABLE new_books RENAME TO books;
