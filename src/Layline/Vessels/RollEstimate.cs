using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;

namespace Layline.Vessels;

/// <summary>
/// The RMS roll of a <see cref="Ship"/> of 2 m draught on a steady course, in a Bretschneider sea. The waves' slope is spread as the
/// square of the cosine about their mean direction, and all are met at the frequency that the mean direction gives.
/// </summary>
internal sealed unsafe class RollEstimate
{
    // Frequencies from 0.15 to 6 radians a second, each 2.5% above the last: the resonance is eight of these wide.
    private const int Bands = 150;
    private const double LowestFrequency = 0.15, Ratio = 1.025;

    // The table's rows are periods and its columns are speeds into the waves.
    private const int Rows = 101, Columns = 481;
    private const float RowsPerS = 4, ColumnsPerKn = 8, MostKn = (Columns - 1) / ColumnsPerKn / 2;

    // A fully developed sea's mean period, for each root metre of height. It stands in for a period that the forecast lacks.
    private const float DevelopedS = 3.86f, LeastPeriodS = 1, MostPeriodS = (Rows - 1) / RowsPerS;

    // A band whose exponent in the spectrum is above this holds under 1e-11 of the sea.
    private const double EmptyExponent = 30;

    // A short hull, which averages no slope away.
    private readonly Ship _ship;

    // For each band: its frequency, and the square of the moment, in degrees, of a beam wave of 1 m amplitude.
    private readonly double[] _frequencies = new double[Bands], _moments = new double[Bands];
    private readonly Lock _tabulating = new();
    private PinnedFloats? _table;

    public RollEstimate(double periodS)
    {
        _ship = new Ship { RollPeriodS = periodS, DraughtM = 2, LengthM = 2 };
        for (int band = 0; band < Bands; band++)
        {
            _frequencies[band] = LowestFrequency * Math.Pow(Ratio, band);
            double moment = _ship.Moment(new Wave(1, _frequencies[band], new Vector(1, 0), 0), new Vector(0, 1)).Magnitude;
            _moments[band] = Math.Pow(moment / Earth.RadiansPerDeg, 2);
        }
    }

    public double PeriodS => _ship.RollPeriodS;

    /// <summary>The roll in a sea of a significant height and mean period, whose angle off the bow has a cosine.</summary>
    public double RmsDeg(double heightM, double wavePeriodS, double ahead, double speedKn)
    {
        Span<double> responses = stackalloc double[Bands], spectrum = stackalloc double[Bands];
        Responses(speedKn * ahead, responses);
        Spectrum(wavePeriodS >= LeastPeriodS ? wavePeriodS : DevelopedS * Math.Sqrt(heightM), spectrum);
        return heightM * Math.Sqrt((0.75 - (0.5 * ahead * ahead)) * Variance(responses, spectrum));
    }

    /// <summary>The same from a table, with a vector of scratch space.</summary>
    [MethodImpl(Lanes.Inline)]
    public T RmsDeg<T>(T heightM, T wavePeriodS, T ahead, T speedKn, float* scratch)
        where T : struct, ILanes<T>
    {
        T period = T.Select(wavePeriodS < LeastPeriodS, T.Sqrt(T.Abs(heightM)) * DevelopedS, wavePeriodS), into = speedKn * ahead;
        T down = Lanes.Clamp<T>((period > 0f) & period, LeastPeriodS, MostPeriodS) * RowsPerS;
        T across = (Lanes.Clamp<T>((T.Abs(into) < 1e6f) & into, -MostKn, MostKn) + MostKn) * ColumnsPerKn;
        T row = T.Min(T.Floor(down), Rows - 2), column = T.Min(T.Floor(across), Columns - 2);
        T.StoreIndex((int*)scratch, T.MulAdd(row, Columns, column), 0f);
        T.Gather((_table ?? Tabulate()).Start, (int*)scratch, out T a, out T b, out T c, out T d);
        T perMetre = Lanes.Lerp(Lanes.Lerp(a, b, down - row), Lanes.Lerp(c, d, down - row), across - column);
        return heightM * perMetre * T.Sqrt(T.MulAdd(ahead * ahead, -0.5f, 0.75f));
    }

    [MethodImpl(Lanes.Hot)]
    private static double Variance(ReadOnlySpan<double> responses, ReadOnlySpan<double> spectrum)
    {
        double sum = 0;
        for (int band = 0; band < Bands; band++)
            sum += responses[band] * spectrum[band];
        return sum;
    }

    /// <summary>The variance of the surface in each band, for a sea of 1 m.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void Spectrum(double periodS, Span<double> spectrum)
    {
        double phase = Math.Clamp(periodS, LeastPeriodS, MostPeriodS) * LowestFrequency, x = 691.2 / (phase * phase * phase * phase);
        double width = Math.Log(Ratio) / 4;
        for (int band = 0; band < Bands; band++, x *= 1 / (Ratio * Ratio * Ratio * Ratio))
            spectrum[band] = x < EmptyExponent ? x * Math.Exp(-x) * width : 0;
    }

    /// <summary>For each band, the square of the roll in degrees from a beam wave of 1 m amplitude that is met at a speed.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Responses(double intoKn, Span<double> responses)
    {
        double doppler = Math.Clamp(intoKn, -MostKn, MostKn) * 1852 / 3600 / Wave.Gravity;
        double natural = _ship.NaturalFrequency, damping = 2 * _ship.RollDamping * natural;
        for (int band = 0; band < Bands; band++)
        {
            double met = _frequencies[band] * (1 + (_frequencies[band] * doppler));
            double spring = (natural * natural) - (met * met), drag = damping * met;
            responses[band] = _moments[band] / ((spring * spring) + (drag * drag));
        }
    }

    /// <summary>Each row and column holds its own value and the next row's, so that one load gets a cell's four corners.</summary>
    private PinnedFloats Tabulate()
    {
        lock (_tabulating)
        {
            if (_table is not null)
                return _table;
            var table = new PinnedFloats(2 * Rows * Columns);
            double[] spectra = new double[Rows * Bands], responses = new double[Bands];
            for (int row = 0; row < Rows; row++)
                Spectrum(row / RowsPerS, spectra.AsSpan(row * Bands, Bands));
            for (int column = 0; column < Columns; column++)
            {
                Responses((column / ColumnsPerKn) - MostKn, responses);
                for (int row = 0; row < Rows; row++)
                {
                    float* cell = table.Start + (2 * ((row * Columns) + column));
                    cell[0] = (float)Math.Sqrt(Variance(responses, spectra.AsSpan(row * Bands, Bands)));
                    if (row > 0)
                        cell[1 - (2 * Columns)] = cell[0];
                }
            }

            Volatile.Write(ref _table, table);
            return table;
        }
    }
}
