from binancekit_generator.cli import main

raise SystemExit(main())
