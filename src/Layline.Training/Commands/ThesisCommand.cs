using System.CommandLine;
using Layline.Cli;
using Layline.Training.QLearning;

namespace Layline.Training.Commands;

/// <summary><c>layline-train thesis</c>: makes the agent of Mannocci's thesis.</summary>
internal sealed class ThesisCommand : TrainCommand
{
    private readonly Option<bool> _arrivalOnly =
        OptionValues.Flag("--arrival-only", "Give the final reward for arriving, not for any ending.");

    public ThesisCommand()
        : base("thesis", "Train Mannocci's agent for one boat, by deep Q-learning.", severalBoats: false, usualRounds: 60) =>
            Add(_arrivalOnly);

    public override string Examples => "layline-train thesis --grib global.grb2 --polar boat.pol -o thesis.helm -o curve.csv";

    protected override ITraining Begin(ParseResult line) =>
        new Curriculum(Sea.Forecasts(line), Sea.Polars(line)[0], Sea.Coast(line), Sea.Seed(line), !line.GetValue(_arrivalOnly));
}
