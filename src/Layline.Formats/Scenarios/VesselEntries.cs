using Layline.Vessels;

namespace Layline.Formats.Scenarios;

/// <summary>Reads a <c>vessel</c>: the hull and the thrusters, as a docking's scenario and a boat file both give them.</summary>
internal static class VesselEntries
{
    public static readonly string[] Keys =
    [
        "massKg", "lengthM", "beamM", "draughtM", "maxThrustN", "maxAngleDeg", "dragLeverM", "frontDrag", "sideDrag",
        "maxThrustRateNs", "maxAngleRateDegS", "maxBowThrustN", "freeboardM", "model",
    ];

    /// <summary>A length that is left out keeps the proportion that it has on the default boat.</summary>
    public static Motorboat Motorboat(BoatFacts vessel) => vessel.Make(() =>
    {
        var usual = new Motorboat();
        double scale = vessel["lengthM"].Number() / usual.LengthM;
        return new Motorboat
        {
            MassKg = vessel["massKg"].Number(),
            LengthM = vessel["lengthM"].Number(),
            BeamM = vessel["beamM"].Number(),
            DraughtM = vessel["draughtM"].Number(),
            MaxThrustN = vessel["maxThrustN"].Number(),
            MaxAngleDeg = vessel.Number("maxAngleDeg", usual.MaxAngleDeg),
            DragLeverM = vessel.Number("dragLeverM", scale * usual.DragLeverM),
            FrontDrag = vessel.Number("frontDrag", usual.FrontDrag),
            SideDrag = vessel.Number("sideDrag", usual.SideDrag),
            MaxThrustRateNs = vessel.Optional("maxThrustRateNs")?.Number(),
            MaxAngleRateDegS = vessel.Optional("maxAngleRateDegS")?.Number(),
            MaxBowThrustN = vessel.Number("maxBowThrustN", 0),
            FreeboardM = vessel.Number("freeboardM", scale * usual.FreeboardM),
            Model = (DragModel)(vessel.Optional("model")?.OneOf("C", "R") ?? 0),
        };
    });
}
