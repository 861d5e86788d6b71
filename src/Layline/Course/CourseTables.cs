using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Layline.Search;
using Layline.Vessels;

namespace Layline.Course;

/// <summary>A course's boat, wind and current in single precision, over the water that some rows cover.</summary>
internal sealed unsafe class CourseTables
{
    public CourseTables(CourseProblem course, IReadOnlyList<CourseRow> rows, WorkerPool pool)
    {
        Vector low = Origin = course.Start.Vector, high = low;
        foreach (CourseRow row in rows)
        {
            foreach (Vector end in (ReadOnlySpan<Vector>)[row.Node(0), row.At(row.LastM)])
                (low, high) = (new(Math.Min(low.X, end.X), Math.Min(low.Y, end.Y)), new(Math.Max(high.X, end.X), Math.Max(high.Y, end.Y)));
        }

        // Curves and finer grids stray a little beyond the rows.
        var spare = new Vector(1, 1) * (0.03 * (high - low).Length);
        Boat = new SailboatLanes(course.Boat);
        SpanS = course.Wind.IsSteady && course.Current.IsSteady ? 1 : (2 * RoughS(course)) + 60;
        Wind = new FlowTable(course.Wind, Origin, low - spare, high + spare, SpanS, pool);
        Current = new FlowTable(course.Current, Origin, low - spare, high + spare, SpanS, pool);
    }

    /// <summary>What a kernel's places are counted from, so that single precision is enough.</summary>
    public Vector Origin { get; }

    /// <summary>The time after which the flows are held: twice what the course should take.</summary>
    public double SpanS { get; }

    public SailboatLanes Boat { get; }

    public FlowTable Wind { get; }

    public FlowTable Current { get; }

    /// <summary>
    /// <see cref="Way.At"/> for a vector of boats: the wind over the water from ahead and abeam, and the current across and along the
    /// track. <paramref name="index"/> is scratch, an integer for each lane.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public void Feel<T>(T x, T y, T seconds, T alongX, T alongY, T way, int* index, out T ahead, out T abeam, out T cross, out T fair)
        where T : struct, ILanes<T>
    {
        Flows(x, y, seconds, alongX, alongY, index, out T east, out T north, out cross, out fair);
        Steer(alongX, alongY, way, east, north, cross, out ahead, out abeam);
        abeam = T.Abs(abeam);
    }

    /// <summary>The part of <see cref="Feel"/> that does not depend on the way: the wind over the water, and the current.</summary>
    [MethodImpl(Lanes.Inline)]
    public void Flows<T>(T x, T y, T seconds, T alongX, T alongY, int* index, out T east, out T north, out T cross, out T fair)
        where T : struct, ILanes<T>
    {
        Wind.Sample(x, y, seconds, index, out east, out north);
        cross = fair = 0;
        if (Current.MostMs > 0)
        {
            Current.SampleApart(x, y, seconds, index, out T setEast, out T setNorth);
            cross = (setEast * alongY) - (setNorth * alongX);
            fair = T.MulAdd(setEast, alongX, setNorth * alongY);
            east -= setEast;
            north -= setNorth;
        }
    }

    /// <summary>The rest of it. Here the wind from abeam has a sign: positive on starboard tack.</summary>
    [MethodImpl(Lanes.Inline)]
    public void Steer<T>(T alongX, T alongY, T way, T east, T north, T cross, out T ahead, out T abeam)
        where T : struct, ILanes<T>
    {
        if (Current.MostMs > 0)
        {
            T steerage = T.Max(way, (float)Way.SteerageMs), scale = (T)1 / T.Sqrt(T.MulAdd(cross, cross, steerage * steerage));
            T headingX = ((steerage * alongX) - (cross * alongY)) * scale;
            alongY = T.MulAdd(steerage, alongY, cross * alongX) * scale;
            alongX = headingX;
        }

        ahead = (T)0 - T.MulAdd(alongX, east, alongY * north);
        abeam = (alongX * north) - (alongY * east);
    }

    /// <summary>The time round the course at the best speed made good along each leg's straight line, waiting out calms.</summary>
    private double RoughS(CourseProblem course)
    {
        const int Parts = 16, Headings = 36, MostWaits = 100;
        int* index = stackalloc int[Lanes.Most];
        float* speed = stackalloc float[Lanes.Most];
        double seconds = 0;
        for (int leg = 0; leg < course.Marks.Count; leg++)
        {
            Vector from = course.LegStart(leg), along = course.Marks[leg].At.Vector - from;
            double partM = along.Length / Parts, done = 0;
            for (int step = 0; done < 1 && step < Parts + MostWaits; step++)
            {
                Vector place = from + (along * done), current = course.Current.At(place, seconds);
                Vector wind = (course.Wind.At(place, seconds) - current).Into(along.Unit);
                double best = 0;
                for (int n = 0; n <= Headings; n++)
                {
                    Vector heading = Velocity.Towards((180.0 * n / Headings) - 90, 1).Vector;
                    Lanes128.Store(speed, Boat.Steady<Lanes128>((float)-heading.Dot(wind), (float)Math.Abs(heading.Cross(wind)), index));
                    best = Math.Max(best, speed[0] * heading.Y);
                }

                double madeGood = Math.Max(best + current.Dot(along.Unit), 0), stepS = partM / Math.Max(madeGood, 0.3);
                (seconds, done) = (seconds + stepS, done + (madeGood * stepS / along.Length) + 1e-9);
            }
        }

        return seconds;
    }
}
