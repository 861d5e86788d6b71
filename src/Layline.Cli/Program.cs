return Layline.Cli.Tool.RunProcess(args);
