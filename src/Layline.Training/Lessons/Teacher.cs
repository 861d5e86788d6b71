using Layline.Geometry;
using Layline.Helm;
using Layline.Helm.Steering;
using Layline.Numerics;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Training.Lessons;

/// <summary>
/// Makes lessons: what a helm would see somewhere, and which way a boat that knew the weather would make ground there. What a heading
/// gains is linear in that vector, so its mean over all the weather that might follow a view gives the best heading for the view.
/// </summary>
internal sealed class Teacher(Forecast[] forecasts, Polar[] polars, Coast coast)
{
    // The longest answer. A calm ahead can make the true one very long, and a few such would swamp the rest.
    private const double Longest = 2.5;

    private const int MostTries = 5000;

    // Each boat is also sailed slower and faster, which changes how far the weather moves on during a leg.
    private readonly HullTable[] _hulls = [.. polars.SelectMany(polar => ((double[])[0.8, 1, 1.2]).Select(by => new HullTable(polar, by)))];

    private readonly ValueField _field = new();

    /// <summary>Solves the field round one random mark, and fills a row of views and of answers for each of its lessons.</summary>
    public void Teach(ref SplitMix random, Span<float> views, Span<float> answers)
    {
        FlowField wind = forecasts[random.Below(forecasts.Length)].Wind;
        HullTable hull = _hulls[random.Below(_hulls.Length)];
        List<(int Ring, int Spoke)> nodes = [];
        for (int tries = 0; nodes.Count < ValueField.Spokes; tries++)
        {
            Position mark = tries < MostTries ? OceanLeg.Anywhere(wind.Grid, ref random) : throw OceanLeg.NoRoom(wind);
            if (coast.IsLand(mark))
                continue;

            // The field spans twice the time that a leg may take, so that departures in its first half arrive within it.
            double rangeNm = random.Between(OceanLeg.ShortestNm, OceanLeg.LongestNm);
            double spanHours = Math.Clamp(wind.Hours[^1], 1, Math.Max(1, 2.5 * rangeNm / (hull.SpeedKn(12, 90) + MarkView.DriftKn)));
            double firstHours = random.Uniform() * Math.Max(0, wind.Hours[^1] - spanHours);
            _field.Lay(mark, rangeNm);
            if ((nodes = AtSea(wind)).Count >= ValueField.Spokes)
                _field.Solve(wind, hull, firstHours, firstHours + spanHours);
        }

        var view = new MarkView(wind, hull);
        for (int lesson = 0; lesson < answers.Length / 2; lesson++)
        {
            (int ring, int spoke) = nodes[random.Below(nodes.Count)];
            int time = random.Below(ValueField.Times / 2);
            (ChartPoint at, Vector toMark) = _field.Node(ring, spoke);
            view.Look(at, _field.HoursAt(time), toMark, ring * _field.RingNm, views.Slice(lesson * MarkView.Length, MarkView.Length));

            // Scaled by the boat's own speed, the saving is about one wherever it is.
            Flow air = wind.At(at.Position, _field.HoursAt(time)) ?? default;
            double speedKn = hull.SpeedKn(air.SpeedKn, HullTable.OffWindDeg(new Vector(air.EastKn, air.NorthKn), toMark));
            Vector saving = _field.Saving(ring, spoke, time) * (speedKn + MarkView.DriftKn);
            MarkView.Answer(saving * Math.Min(1, Longest / saving.Length), at, answers.Slice(2 * lesson, 2));
        }
    }

    /// <summary>The nodes from which the line to the mark is all at sea.</summary>
    private List<(int Ring, int Spoke)> AtSea(FlowField wind)
    {
        List<(int, int)> nodes = [];
        for (int spoke = 0; spoke < ValueField.Spokes; spoke++)
        {
            for (int ring = 1; ring < ValueField.Rings; ring++)
            {
                Position at = _field.Node(ring, spoke).At.Position;
                if (Math.Abs(at.LatDeg) > OceanLeg.MostLatDeg || wind.At(at, 0.0) is null || coast.IsLand(at))
                    break;
                if (ring > 1)
                    nodes.Add((ring, spoke));
            }
        }

        return nodes;
    }
}
