using Layline.Geometry;
using Layline.Helm;
using Layline.Helm.Steering;
using Layline.Helm.Strategy;
using Layline.Numerics;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Training.Lessons;

/// <summary>
/// Makes lessons: what a helm would see somewhere, and which way a boat that knew the weather would make ground there. What a heading
/// gains is linear in that vector, so its mean over all the weather that might follow a view gives the best heading for the view.
/// </summary>
internal sealed class Teacher(Seas seas, Polar[] polars)
{
    // The longest answer. A calm ahead can make the true one very long, and a few such would swamp the rest.
    private const double Longest = 2.5;

    // An outlook serves for so many lessons, and is up to this old.
    private const int LessonsPerOutlook = 192;
    private const double OldestHours = 4;

    // Each boat is also sailed slower and faster, which changes how far the weather moves on during a leg.
    private readonly (HullTable Hull, OutlookView View)[] _boats =
        [.. polars.SelectMany(polar => ((double[])[0.8, 1, 1.2]).Select(by => (new HullTable(polar, by), new OutlookView(polar, by))))];

    private readonly ValueField _field = new();

    /// <summary>Solves the field round one random mark, and fills a row of views and of answers for each of its lessons.</summary>
    public void Teach(Outlook outlook, ref SplitMix random, Span<float> views, Span<float> answers)
    {
        FlowField wind = seas.Draw(ref random);
        (HullTable hull, OutlookView view) = _boats[random.Below(_boats.Length)];
        double rangeNm = random.Between(OceanLeg.ShortestNm, OceanLeg.LongestNm);
        List<(int Ring, int Spoke)> nodes = [];
        ChartPoint mark =
            ChartPoint.Of(seas.Place(wind, ref random, at => (nodes = Lay(wind, at, ref rangeNm)).Count >= ValueField.Spokes), 0);

        // The field spans twice the time that a leg may take, so that departures in its first half arrive within it.
        double spanHours = Math.Clamp(wind.Hours[^1], 1, Math.Max(1, 2.5 * rangeNm / (hull.SpeedKn(12, 90) + MarkView.DriftKn)));
        double firstHours = random.Uniform() * Math.Max(0, wind.Hours[^1] - spanHours);
        _field.Solve(wind, hull, firstHours, firstHours + spanHours);
        Bounds waters = nodes.Aggregate(Bounds.At(mark), (box, node) => box.With(_field.Node(node.Ring, node.Spoke).At))
            .Widened(rangeNm / 8).Within(new Bounds(double.MinValue, -80, double.MaxValue, 80));

        for (int lesson = 0, time = 0; lesson < answers.Length / 2; lesson++)
        {
            if (lesson % LessonsPerOutlook == 0)
            {
                time = random.Below(ValueField.Times / 2);
                double madeHours = Math.Max(_field.HoursAt(time) - random.Between(0, OldestHours), 0);
                var watch = new Watch(mark, wind.Times[0].AddHours(madeHours), new Sighting(wind.Steps, madeHours), null);
                view.Expected = (outlook.Over(waters, rangeNm, watch), _field.HoursAt(time) - madeHours);
            }

            (int ring, int spoke) = nodes[random.Below(nodes.Count)];
            (ChartPoint at, Vector toMark) = _field.Node(ring, spoke);
            var air = new Sighting(wind.Steps, _field.HoursAt(time));
            view.Look(air, at, toMark, ring * _field.RingNm, views.Slice(lesson * OutlookView.Length, OutlookView.Length));

            // Scaled by the boat's own speed, the saving is about one wherever it is.
            Vector here = air.Near(at);
            double speedKn = hull.SpeedKn(here.Length, HullTable.OffWindDeg(here, toMark));
            Vector saving = _field.Saving(ring, spoke, time) * (speedKn + MarkView.DriftKn);
            MarkView.Answer(saving * Math.Min(1, Longest / saving.Length), at, answers.Slice(2 * lesson, 2));
        }
    }

    /// <summary>
    /// Lays the field round a mark, and returns the nodes from which the line to that is all at sea. If they are too few, the range is
    /// shortened for the next try, so that a small sea has room.
    /// </summary>
    private List<(int Ring, int Spoke)> Lay(FlowField wind, Position mark, ref double rangeNm)
    {
        _field.Lay(mark, rangeNm);
        List<(int, int)> nodes = [];
        for (int spoke = 0; spoke < ValueField.Spokes; spoke++)
        {
            for (int ring = 1; ring < ValueField.Rings && seas.IsAtSea(wind, _field.Node(ring, spoke).At.Position); ring++)
            {
                if (ring > 1)
                    nodes.Add((ring, spoke));
            }
        }

        rangeNm = nodes.Count < ValueField.Spokes ? Math.Max(0.8 * rangeNm, OceanLeg.ShortestNm) : rangeNm;
        return nodes;
    }
}
