using Layline.Formats.Requests;
using Layline.Geometry;
using Layline.Helm;
using Layline.Sea;
using Layline.Training.Lessons;

namespace Layline.Training.Commands;

/// <summary><c>layline-train teach</c>: makes a helm of the built-in kind.</summary>
internal sealed class TeachCommand()
    : TrainCommand("teach", "Teach a helm of the built-in kind, from the best routes in hindsight.", severalBoats: true, usualRounds: 60)
{
    public override string Examples => "layline-train teach --grib global.grb2 --polar boat.pol -o boat.helm -o curve.svg";

    protected override ITraining Begin(SettingValues values)
    {
        (Forecast[] forecasts, Coast coast) = (Sea.Forecasts(values), Sea.Coast(values));

        // A sea with no room for one leg is refused here, and not after minutes of lessons from its edges.
        Array.ForEach(forecasts, forecast => OceanLeg.Draw(forecast, coast, count: 1, seed: 0));
        var seas = new Seas(forecasts, coast);
        return new SupervisedTraining(seas, new Teacher(seas, Sea.Polars(values)), Sea.Seed(values));
    }
}
