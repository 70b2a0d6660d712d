# The hooks run the pinned tools in .venv, so they agree with .ci/run and download nothing.
# scripts/test installs the tools, and `.venv/bin/pre-commit install` turns the hooks on.
repos:
  - repo: local
    hooks:
      - id: ruff-check
        name: ruff check
        entry: .venv/bin/ruff check --force-exclude
        language: system
        types: [python]
      - id: ruff-format
        name: ruff format
        entry: .venv/bin/ruff format --force-exclude
        language: system
        types: [python]
      - id: djlint
        name: djlint
        entry: .venv/bin/djlint --reformat --lint
        language: system
        files: ^templates/.*\.html$
      # These two check the whole project, because a change in one file can break another.
      - id: mypy
        name: mypy
        entry: .venv/bin/mypy
        language: system
        files: (\.py|^pyproject\.toml)$
        pass_filenames: false
      - id: lint-imports
        name: lint-imports
        entry: .venv/bin/lint-imports
        language: system
        files: (\.py|^pyproject\.toml)$
        pass_filenames: false
