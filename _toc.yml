format: jb-book
root: chapters/index
parts:
  - caption: Assume it
    chapters:
      - file: chapters/primer
      - file: chapters/craig
      - file: chapters/baten
      - file: chapters/singh
  - caption: Infer it, model it, bound it
    chapters:
      - file: chapters/savit
      - file: chapters/lemeshko
      - file: chapters/lemeshko-testing
  - caption: Choose, and say how sure
    chapters:
      - file: chapters/which-method
      - file: chapters/how-sure
  - caption: Your turn
    chapters:
      - file: chapters/your-table
      - file: chapters/problems
  - caption: To look up
    chapters:
      - file: chapters/glossary
      - file: chapters/teaching
      - file: chapters/data
      - file: chapters/reference
      - file: chapters/bibliography
  - caption: For readers of the papers
    chapters:
      - file: chapters/tools
      - file: chapters/record
