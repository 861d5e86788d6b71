using Layline.Docking;
using Layline.Docking.Replay;
using Layline.Geometry;
using Layline.Hydrography;
using Layline.Passage;
using Layline.Passage.Replay;
using Layline.Vessels;

namespace Layline.Berthing;

/// <summary>Why a boat cannot lie in a berth, or get to it.</summary>
internal static class BerthFaults
{
    /// <summary>The least gap between a hull in its berth and anything else, of which a chart's rounding may take two fifths.</summary>
    public const double LeastGapM = 0.05;

    public static bool Fits(Surroundings harbour) => Gap(harbour, Near(harbour)).HullM >= LeastGapM;

    /// <exception cref="InputException">The hull does not fit there.</exception>
    public static void Check(Surroundings harbour, string key)
    {
        if (Fits(harbour))
            return;
        (PassageProblem passage, Motorboat boat) = (harbour.Whole.Passage, harbour.Whole.Boat);
        string berth = $"{SettingNames.Quoted(key)} {harbour.Berth.At}";
        (double hullM, double centreM) = Gap(harbour, Near(harbour.Flooded));
        if (centreM < 0 && passage.Coast.IsLand(harbour.Berth.At))
        {
            throw new InputException(Codes.OnLand, $"{berth} is on land, by the coast in use ({passage.Coast.Name}). "
                + (passage.Charts.ShowsSeabed || passage.Coast.Credit is null ? "Give the place of the boat's middle as she lies afloat."
                    : "That coast can be some hundreds of metres out, and shows no marina. Give the harbour's `chart`, or its outline "
                        + "as `coast`."));
        }

        Vector half = Vector.Towards(harbour.Berth.HeadingDeg) * (boat.LengthM / 2);
        List<DepthRun> under = DepthSounder.Under(passage.Charts, harbour.PlaceOf(half * -1), harbour.PlaceOf(half));
        if (hullM < LeastGapM)
        {
            string what = under.Select(run => run.Danger).OfType<Danger>().FirstOrDefault(danger =>
                danger.Bars(passage.NeededM)) is { } charted
                ? $"a charted {$"{charted.Kind}".ToLowerInvariant()}{(charted.Name is null ? "" : $" ({charted.Name})")}"
                : "a quay, a pontoon, a danger or a zone";
            throw new InputException(Codes.Berth, $"{berth} puts the hull, which is {Words.Number(boat.LengthM)} m by "
                + $"{Words.Number(boat.BeamM)} m, {(hullM < 0 ? $"on {what}" : $"within {Words.Number(LeastGapM)} m of {what}")}. "
                + (Nudge(harbour) ?? "No place within a beam of it has room on that heading. Check the place and the heading."));
        }

        double? depthM = under.Min(run => run.StatedM);
        string depth = !(depthM + harbour.TideM < passage.NeededM) ? "is at the edge of water with"
            : depthM < 0 ? $"dries {Words.Number(-depthM.Value)} m, and so has"
            : $"is charted at {Words.Number(depthM!.Value)} m, and so has";
        throw new InputException(Codes.TooShallow, $"{berth} {depth} less than the {Words.Number(passage.NeededM)} m that the boat needs"
            + $"{(passage.UsesTide ? ", at any tide that is known there" : "")}. "
            + $"{Nudge(harbour) ?? "Choose another berth."} Or give {(passage.UsesTide ? "" : "`useTide`, or ")}less `underKeelM`.");
    }

    /// <summary>Why there is no way out of a berth, given a test of whether other surroundings have one.</summary>
    public static Notice ShutIn(Surroundings harbour, string key, Func<Surroundings, bool> hasWay)
    {
        PassageProblem passage = harbour.Whole.Passage;
        string berth = $"{SettingNames.Quoted(key)} {harbour.Berth.At}";
        return passage.Charts.ShowsSeabed && hasWay(harbour.Flooded)
            ? new(Codes.TooShallow, $"{berth} is shut in by water with less than the {Words.Number(passage.NeededM)} m that the boat "
                + $"needs{(passage.UsesTide ? ", at any tide that is known there. Give" : ". Give `useTide`, or")} less `underKeelM`.")
            : new(Codes.NoWaterway, $"no way was found between {berth} and open water. It must be about "
                + $"{Words.Number(1.5 * harbour.Whole.Boat.BeamM, "0.#")} m wide, and reach water with room for a passage within "
                + $"{Words.Number(900 * harbour.Whole.Boat.BeamM, "0")} m. Check the berth, and that nothing shuts the entrance"
                + (passage.Charts.ShowsSeabed
                    ? $": a charted boom, wreck or rock is given {Words.Number(Danger.BerthM)} m all round." : "."));
    }

    /// <summary>Why a stage has no plan, given a test of whether an easier one has.</summary>
    public static Notice Stuck(Surroundings harbour, DockProblem stage, string doing, DateTimeOffset time, Func<DockProblem, bool> hasPlan)
    {
        Vector place = stage.Goal.At.Vector.Length < stage.Start.At.Vector.Length ? stage.Goal.At.Vector : stage.Start.At.Vector;
        (Vector current, Vector wind) = (stage.Current.At(place, stage.StartS), stage.Wind?.At(place, stage.StartS) ?? default);
        static string Knots(Vector ms) => Words.Number(ms.Length * Earth.KnotsPerMs, "0.#");
        string where = $"no way was found to {doing} near {harbour.PlaceOf(place)} on {Words.Time(time)}";
        DockProblem slack = stage with { Current = Sea.PlaneFlow.Still };
        bool hasCurrent = Knots(current) != "0";
        string? weather = hasCurrent && hasPlan(slack) ? $"a current of {Knots(current)} kn"
            : (wind == default && !hasCurrent) || !hasPlan(slack with { Wind = null }) ? null
            : $"a wind of {Knots(wind)} kn{(hasCurrent ? $" and a current of {Knots(current)} kn" : "")}";
        string thruster = stage.Boat.MaxBowThrustN > 0 ? "more thrust" : "a bow thruster";
        return new(Codes.CannotDock, weather is not null
            ? $"{where}, in {weather}. It can be done without that. Try another `depart`, a berth that points into it, or {thruster}."
            : $"{where}, even in still air and water: it is too tight for this boat to turn or to stop. Try the berth on the opposite "
                + $"heading, a roomier one, or {thruster}.");
    }

    private static List<Shape> Near(Surroundings harbour) =>
        harbour.Within([default], (2 * harbour.Whole.Boat.LengthM) + (2 * harbour.Whole.Boat.BeamM));

    private static (double HullM, double CentreM) Gap(Surroundings harbour, List<Shape> near, Vector offset = default)
    {
        Motorboat boat = harbour.Whole.Boat;
        double centreM = near.Select(shape => shape.SignedDistanceM(offset)).DefaultIfEmpty(double.PositiveInfinity).Min();
        var pose = new Pose(new PlanePoint(offset), harbour.Berth.HeadingDeg);
        double hullM = near.SelectMany(shape => shape.Corners.Select((corner, n) =>
            HullGap.To(BoatState.Of(pose, default), boat, corner, shape.Corners[(n + 1) % shape.Corners.Length]))).Append(centreM).Min();
        return (hullM, centreM);
    }

    /// <summary>The nearest place at which the hull has room for its fenders, if there is one within a beam.</summary>
    private static string? Nudge(Surroundings harbour)
    {
        (List<Shape> near, double beamM) = (Near(harbour), harbour.Whole.Boat.BeamM);
        foreach (Vector offset in Enumerable.Range(1, 10).SelectMany(ring =>
            Enumerable.Range(0, 16).Select(n => Vector.Towards(harbour.Berth.HeadingDeg + (22.5 * n)) * (beamM * ring / 10))))
        {
            if (Gap(harbour, near, offset).HullM >= LeastGapM + (beamM / 10) && harbour.PlaceOf(offset) is var place)
            {
                return $"There is room {Words.Number(offset.Length, "0.#")} m away, at {Words.Number(place.LatDeg, "0.000000")},"
                    + $"{Words.Number(place.LonDeg, "0.000000")}.";
            }
        }

        return null;
    }
}
