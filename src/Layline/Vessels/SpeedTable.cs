using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Vessels;

/// <summary>
/// A polar's hull, for SIMD, in the wind's axes (see <see cref="PolarHull"/>). Direction is measured by q = y / (|x| + |y|), from 1 upwind
/// to −1 downwind, and speed by R = |x| + |y| on the hull, so that a look-up needs no arctangent and no root.
/// </summary>
internal sealed unsafe class SpeedTable
{
    // About a third of a degree apart. Any wider, and the table blunts a polar's corners, along which the best route often lies.
    private const int Columns = 513;
    private const float PerQ = (Columns - 1) / 2f;

    // One heading may fall this far short of the hull for next to nothing, so that a small header does not force a waypoint.
    private const double FreeShortfall = 0.035;

    // The penalty for each unit of q outside the polar's angles: about 20% a degree.
    private const float CliffSlope = 20, QPerDeg = 0.01f;

    // For each row and column, the pair of values in this row and the next: one load gets all four corners of a cell.
    private readonly PinnedFloats _hullMemory, _penaltyMemory;
    private readonly float* _hull, _penalty;
    private readonly float _perKn, _lastRow, _highestQ, _lowestQ;

    public SpeedTable(Polar polar)
    {
        PolarHull hull = polar.Hull;
        int rows = (hull.Rows / 2) + 1;
        (_perKn, _lastRow) = ((float)(0.5 / hull.RowStepKn), rows - 1);
        (_hullMemory, _penaltyMemory) = (new PinnedFloats(2 * rows * Columns), new PinnedFloats(2 * rows * Columns));
        _hull = _hullMemory.Start;
        _penalty = _penaltyMemory.Start;
        double firstAngle = polar.AnglesDeg[0], lastAngle = polar.AnglesDeg[^1];
        (_highestQ, _lowestQ) = (firstAngle > 0 ? Q(firstAngle) : 2, lastAngle < 180 ? Q(lastAngle) : -2);
        for (int column = 0; column < Columns; column++)
        {
            Vector course = Direction(column).Unit;
            double angle = Math.Clamp(Math.Acos(course.Y) / Earth.RadiansPerDeg, firstAngle, lastAngle);
            for (int row = 0; row < rows; row++)
            {
                double wind = Math.Max(row * 2 * hull.RowStepKn, 1e-6), speed = hull.MadeGoodKn(wind, course, default);
                double shortfall = speed > 0 ? Math.Max(0, 1 - (polar.SpeedKn(wind, angle) / speed)) : 0;
                Put(_hull, row, column, speed * (course.X + Math.Abs(course.Y)));
                Put(_penalty, row, column, (0.03 * shortfall) + (2 * Math.Max(0, shortfall - FreeShortfall)));
            }
        }
    }

    private SpeedTable(SpeedTable source)
    {
        (_perKn, _lastRow, _highestQ, _lowestQ) = (source._perKn, source._lastRow, source._highestQ, source._lowestQ);
        (_hullMemory, _penaltyMemory) = (new PinnedFloats(2 * ((int)_lastRow + 1) * Columns), source._penaltyMemory);
        _hull = _hullMemory.Start;
        _penalty = source._penalty;
    }

    /// <summary>The hull of a share of these speeds and a disc, whose radius in each wind follows from the best speed in it.</summary>
    [MethodImpl(Lanes.Hot)]
    public SpeedTable WithDisc(double share, Func<double, double> radiusKn)
    {
        var table = new SpeedTable(this);
        Span<double> radii = stackalloc double[Columns], knPerR = stackalloc double[Columns];
        for (int column = 0; column < Columns; column++)
            knPerR[column] = Direction(column).Length;
        for (int row = 0; row <= _lastRow; row++)
        {
            double bestKn = 0;
            for (int column = 0; column < Columns; column++)
            {
                radii[column] = share * _hull[2 * ((row * Columns) + column)];
                bestKn = double.MaxNative(bestKn, radii[column] * knPerR[column]);
            }

            double discKn = radiusKn(bestKn);
            for (int column = 0; column < Columns; column++)
                radii[column] = double.MaxNative(radii[column], discKn / knPerR[column]);
            MakeConvex(radii);
            for (int column = 0; column < Columns; column++)
                Put(table._hull, row, column, radii[column]);
        }

        return table;
    }

    /// <summary>
    /// Notes where a wind speed and a direction fall in the table, in three vectors of floats. A NaN would index outside it.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public void Locate<T>(T twsKn, T q, float* cell)
        where T : struct, ILanes<T>
    {
        T across = T.MulAdd(q, PerQ, PerQ), down = T.Min(twsKn * _perKn, _lastRow);
        T column = Lanes.Clamp<T>(T.Floor(across), 0f, Columns - 2), row = T.Floor(down);
        T.StoreIndex((int*)cell, T.MulAdd(row, Columns, column), 0f);
        T.Store(cell + T.Count, across - column);
        T.Store(cell + (2 * T.Count), down - row);
    }

    /// <summary>R at a located cell, and its slope in q.</summary>
    [MethodImpl(Lanes.Inline)]
    public T Radius<T>(float* cell, out T slope)
        where T : struct, ILanes<T> => Read(_hull, cell, out slope);

    /// <summary>
    /// One step of Newton's method for the speed along a unit course in a current: the speed at which the course meets the hull's tangent
    /// at the heading (x, y). The hull is convex, so the steps fall steadily to the answer. Negative if the tangent is never met.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public T TangentSpeed<T>(T twsKn, T x, T y, T courseX, T courseY, T currentX, T currentY, float* cell)
        where T : struct, ILanes<T>
    {
        T q = y / (T.Abs(x) + T.Abs(y) + 1e-12f);
        Locate(twsKn, q, cell);
        T r = Radius(cell, out T slope), size = T.MulAdd(q, slope, r);
        T normalX = T.Select(x < 0f, (T)0f - size, size), normalY = T.Select(y < 0f, (T)0f - size, size) - slope;
        T closing = T.MulAdd(normalX, courseX, normalY * courseY);
        return T.Select(closing > 1e-9f, T.MulAdd(normalX, currentX, T.MulAdd(normalY, currentY, r * r)) / closing, -1f);
    }

    /// <summary>
    /// The share of its time that the search adds to a steady heading, the more the further it points into a no-go zone. It is at most 1,
    /// so that a channel too narrow to tack in can still be passed.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public T Penalty<T>(T x, T y, float marginDeg, float* cell)
        where T : struct, ILanes<T>
    {
        T q = y / (T.Abs(x) + T.Abs(y) + 1e-12f);
        T outside = T.Max(T.MulAdd(marginDeg, QPerDeg, T.Max(q - _highestQ, (T)_lowestQ - q)), 0f);
        return T.Min(T.MulAdd(outside, CliffSlope, Read<T>(_penalty, cell, out _)), 1f);
    }

    /// <summary>A column's direction on port tack, with R = 1.</summary>
    [MethodImpl(Lanes.Inline)]
    private static Vector Direction(int column) => new(1 - Math.Abs((column / PerQ) - 1), (column / PerQ) - 1);

    /// <summary>Raises a row of positive radii to their hull, by Graham's scan. They must already be convex across the axis.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void MakeConvex(Span<double> radii)
    {
        Span<int> corners = stackalloc int[Columns];
        Span<Vector> points = stackalloc Vector[Columns];
        int kept = 0;
        for (int column = 0; column < Columns; column++)
        {
            Vector point = Direction(column) * radii[column];
            while (kept > 1 && (points[kept - 1] - points[kept - 2]).Cross(point - points[kept - 1]) <= 0)
                kept--;
            points[kept] = point;
            corners[kept++] = column;
        }

        for (int n = 1; n < kept; n++)
        {
            Vector edge = points[n] - points[n - 1];
            for (int column = corners[n - 1] + 1; column < corners[n]; column++)
                radii[column] = points[n].Cross(edge) / Direction(column).Cross(edge);
        }
    }

    private static float Q(double angleDeg)
    {
        (double sin, double cos) = double.SinCosPi(angleDeg / 180);
        return (float)(cos / (sin + Math.Abs(cos)));
    }

    private static void Put(float* table, int row, int column, double value)
    {
        int at = 2 * ((row * Columns) + column);
        table[at] = table[at + 1] = (float)value;
        if (row > 0)
            table[at + 1 - (2 * Columns)] = (float)value;
    }

    [MethodImpl(Lanes.Inline)]
    private static T Read<T>(float* table, float* cell, out T slope)
        where T : struct, ILanes<T>
    {
        T.Gather(table, (int*)cell, out T lightLeft, out T strongLeft, out T lightRight, out T strongRight);
        T down = T.Load(cell + (2 * T.Count)), left = Lanes.Lerp(lightLeft, strongLeft, down);
        T rise = Lanes.Lerp(lightRight, strongRight, down) - left;
        slope = rise * PerQ;
        return T.MulAdd(rise, T.Load(cell + T.Count), left);
    }
}
