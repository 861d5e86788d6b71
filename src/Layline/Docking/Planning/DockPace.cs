using Layline.Vessels;

namespace Layline.Docking.Planning;

/// <summary>How briskly a docking is likely to go: the scales from which its guesses and its steps are made.</summary>
internal readonly struct DockPace(DockProblem dock)
{
    /// <summary>When only the duration is left open, a second is worth about a second at this share of the working thrust.</summary>
    public const double EasyShare = 0.2;

    // Beyond this many lengths, a docking is a run with a manoeuvre at each end.
    private const double FarLengths = 10;

    private const int FewestSteps = 150, MostSteps = 1500;
    private const double StepResponses = 0.3;

    /// <summary>The scale of force. A boat in a hurry uses all that it has.</summary>
    public double ThrustN => IsHurried ? Boat.MaxThrustN : Boat.WorkingN;

    /// <summary>The scale of time: in this, that force would move the boat half a length from rest.</summary>
    public double ResponseS => Math.Sqrt(Boat.LengthM * Boat.MassKg / ThrustN);

    public double AccelerationMs2 => (IsHurried ? 0.35 : EasyShare) * ThrustN / Boat.MassKg;

    /// <summary>The best steady speed through still water. With drag as its square, the thrust then costs a third of the time.</summary>
    public double CruiseMs => Math.Min(SpeedAt(ThrustN * (IsHurried ? 0.9 : EasyShare / Math.Sqrt(3))), 0.95 * dock.MaxSpeedMs ?? 1e9);

    public bool IsFar => StraightM > FarLengths * Boat.LengthM;

    /// <summary>The steps of a docking that does not say.</summary>
    public int Steps => !IsFar ? FewestSteps : (int)Math.Clamp(UsualS / (StepResponses * ResponseS), FewestSteps, MostSteps);

    /// <summary>The duration, or a guess at it for the straight line.</summary>
    public double UsualS => !IsFar ? SecondsFor(StraightM + Boat.LengthM) : Allowed((1.1 * StraightM / CruiseMs) + (15 * ResponseS));

    private Motorboat Boat => dock.Boat;

    private bool IsHurried => dock.Minimise == DockObjective.Time;

    private double StraightM => (dock.Goal.At.Vector - dock.Start.At.Vector).Length;

    /// <summary>The duration, or a guess at it for a manoeuvre of some length.</summary>
    public double SecondsFor(double metres)
    {
        double seconds = (ResponseS * (2 + (2 * Math.Sqrt(metres / Boat.LengthM)))) + (metres / SpeedAt(ThrustN));
        return Allowed(Math.Max(seconds * (IsHurried ? 1.4 : 2.2), 1.3 * metres / dock.MaxSpeedMs ?? 0));
    }

    /// <summary>The duration if it is fixed, and otherwise as much of a guess at it as is allowed.</summary>
    public double Allowed(double seconds) =>
        dock.DurationIsFree ? Math.Min(seconds, 0.95 * (dock.DurationS ?? DockProblem.MaxDurationS)) : dock.DurationS!.Value;

    private double SpeedAt(double newtons) => Math.Sqrt(newtons / (500 * Math.Max(Boat.FrontDrag, 0.01) * Boat.BeamM * Boat.DraughtM));
}
