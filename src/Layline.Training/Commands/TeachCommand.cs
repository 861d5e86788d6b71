using System.CommandLine;
using Layline.Training.Lessons;

namespace Layline.Training.Commands;

/// <summary><c>layline-train teach</c>: makes a helm of the built-in kind.</summary>
internal sealed class TeachCommand()
    : TrainCommand("teach", "Teach a helm from the best routes in hindsight, as the built-in one was.", severalBoats: true, usualRounds: 60)
{
    public override string Examples => "layline-train teach --grib global.grb2 --polar boat.pol -o boat.helm -o curve.svg";

    protected override ITraining Begin(ParseResult line) =>
        new Schooling(new Teacher(Sea.Forecasts(line), Sea.Polars(line), Sea.Coast(line)), Sea.Seed(line));
}
