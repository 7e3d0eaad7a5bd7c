"""Problems for marks, with invented data that follow from a student's number.

Each lesson has a file of three problems, and `course` gathers them into a sheet. `page` shows a sheet in
the book, and `command` writes a class's sheets and their key. Nothing here calls the library, so the
library can check the key.
"""
