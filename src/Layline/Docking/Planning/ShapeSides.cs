using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Docking.Planning;

/// <summary>A shape's sides in short runs, each with a box round it, so that a long shore is measured only where it is near.</summary>
internal sealed class ShapeSides
{
    private readonly Vector[] _corners;
    private readonly (Vector Low, Vector High)[] _boxes;
    private readonly int _length;

    public ShapeSides(Vector[] corners)
    {
        (_corners, _length) = (corners, Math.Max(8, (int)Math.Sqrt(corners.Length / 2)));
        _boxes = new (Vector, Vector)[((corners.Length - 1) / _length) + 1];
        for (int run = 0; run < Runs; run++)
        {
            (Vector low, Vector high) = (Before(run), Before(run));
            foreach ((double x, double y) in this[run])
                (low, high) = (new(Math.Min(low.X, x), Math.Min(low.Y, y)), new(Math.Max(high.X, x), Math.Max(high.Y, y)));
            _boxes[run] = (low, high);
        }
    }

    public int Runs => _boxes.Length;

    /// <summary>The corners at which a run's sides end.</summary>
    public ReadOnlySpan<Vector> this[int run] => _corners.AsSpan(run * _length, Math.Min(_length, _corners.Length - (run * _length)));

    /// <summary>The corner at which a run's first side begins.</summary>
    public Vector Before(int run) => run == 0 ? _corners[^1] : _corners[(run * _length) - 1];

    /// <summary>Whether a run may come within a distance of a place.</summary>
    [MethodImpl(Lanes.Inline)]
    public bool IsNear(int run, Vector place, double metres)
    {
        ref (Vector Low, Vector High) box = ref _boxes[run];
        return place.X > box.Low.X - metres && place.X < box.High.X + metres
            && place.Y > box.Low.Y - metres && place.Y < box.High.Y + metres;
    }

    /// <summary>Whether a place is surely outside, by a distance.</summary>
    [MethodImpl(Lanes.Hot)]
    public bool IsClearOf(Vector place, double metres)
    {
        for (int run = 0; run < Runs; run++)
        {
            if (IsNear(run, place, metres))
                return false;
        }

        return !Holds(place);
    }

    [MethodImpl(Lanes.Hot)]
    public bool Holds(Vector place)
    {
        bool inside = false;
        for (int run = 0; run < Runs; run++)
        {
            if (place.Y < _boxes[run].Low.Y || place.Y > _boxes[run].High.Y)
                continue;
            Vector from = Before(run);
            foreach (Vector to in this[run])
            {
                inside ^= from.Y > place.Y != to.Y > place.Y && (to - from).Cross(place - from) > 0 == to.Y > from.Y;
                from = to;
            }
        }

        return inside;
    }

    /// <summary>How a place lies from the outline, and whether from a corner of it. Beyond a distance, it may be infinitely far.</summary>
    [MethodImpl(Lanes.Hot)]
    public (double Metres, Vector Off, bool AtCorner) Nearest(Vector place, double withinM)
    {
        (double least, Vector off, bool atCorner) = (double.PositiveInfinity, default, false);
        for (int run = 0; run < Runs; run++)
        {
            if (!IsNear(run, place, withinM))
                continue;
            Vector from = Before(run);
            foreach (Vector to in this[run])
            {
                Vector side = to - from, offset = place - from;
                double share = offset.Dot(side) / side.Dot(side);
                offset -= side * double.MinNative(double.MaxNative(share, 0), 1);
                if (offset.Dot(offset) < least)
                    (least, off, atCorner) = (offset.Dot(offset), offset, share is <= 0 or >= 1);
                from = to;
            }

            withinM = double.MinNative(withinM, Math.Sqrt(least));
        }

        return (Math.Sqrt(least), off, atCorner);
    }
}
