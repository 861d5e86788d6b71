using Layline.Formats.Requests;
using Layline.Training.QLearning;

namespace Layline.Training.Commands;

/// <summary><c>layline-train thesis</c>: makes the agent of Mannocci's thesis.</summary>
internal sealed class ThesisCommand()
    : TrainCommand("thesis", "Train Mannocci's agent for one boat, by deep Q-learning.", severalBoats: false, usualRounds: 60)
{
    private static readonly SwitchSetting ArrivalOnly = new("arrivalOnly", "Give the final reward for arriving, not for any ending.");

    public override string Examples => "layline-train thesis --grib global.grb2 --polar boat.pol -o thesis.helm -o curve.csv";

    protected override Setting[] OwnSettings => [.. base.OwnSettings, ArrivalOnly];

    protected override ITraining Begin(SettingValues values) =>
        new Curriculum(Sea.Forecasts(values), Sea.Polars(values)[0], Sea.Coast(values), Sea.Seed(values), !values[ArrivalOnly]);
}
