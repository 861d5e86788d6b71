using System.CommandLine;
using Layline.Training.Commands;

namespace Layline.Training;

/// <summary>The <c>layline-train</c> command, which answers and fails as <c>layline</c> does.</summary>
internal static class TrainingTool
{
    public const string Name = "layline-train";

    public static Command Root() => new(Name, "Trains helms for 'layline route --helm', and tries them against the router.")
    {
        new TeachCommand(),
        new ThesisCommand(),
        new TrialCommand(),
    };
}
