using Layline.Cli;
using Layline.Training;

return Tool.RunProcess(args, TrainingTool.Root());
