from syntaxcourse.cli import main

raise SystemExit(main())
