namespace Layline.Formats.Grib;

/// <summary>The headers of an edition 2 message. Sections repeat for each further field, and the latest of each number applies.</summary>
internal sealed class Grib2Message(GribIndex index, int discipline)
{
    private const int NewBitmap = 0, EarlierBitmap = 254, NoBitmap = 255;

    /// <summary>Sorts after every member, so that an ensemble's mean serves only when it is alone.</summary>
    public const int EnsembleMean = 1000;

    private readonly Section?[] _latest = new Section?[8];
    private Section? _bitmap;

    /// <summary>Adds the fields whose sections lie between two offsets.</summary>
    /// <exception cref="InvalidDataException">The sections do not fit, or the headers of a wind or current are impossible.</exception>
    public void Read(Stream stream, long start, long end)
    {
        Section section;
        do
        {
            section = new Section(stream, start, end, 4);
            if (section[5] is < 1 or > 7)
                throw new InvalidDataException("a section is unknown");
            (_latest[section[5]], start) = (section, section.End);
            if (section[5] == 6 && section[6] == NewBitmap)
                _bitmap = section;
            if (section[5] == 7)
                AddField();
        }
        while (start < end || section[5] != 7);
    }

    private Section Latest(int number) => _latest[number] ?? throw new InvalidDataException("a section is missing");

    private void AddField()
    {
        Section product = Latest(4);
        long template = product.Unsigned(8, 2);

        // Templates 4.8, 4.11 and 4.12 are 4.0, 4.1 and 4.2 over a period. Of the statistics, only a mean is a wind, and a maximum a gust.
        int periodEnd = template switch { 8 => 35, 11 => 38, 12 => 37, _ => 0 };
        bool isGust = (discipline, product[10], product[11]) is (0, 2, 22);
        bool isValue = template is 0 or 1 or 2 or 8 or 11 or 12 or 60
            && (template is not (2 or 12) || product[35] <= 1) && (periodEnd == 0 || product[periodEnd + 12] == (isGust ? 2 : 0));
        if (!isValue || Identify(product) is not { } component)
        {
            bool isStatistic = !isValue && (discipline, product[10], product[11]) is (0, 2, 2 or 3) or (10, 1, _);
            index.AddOther(!isStatistic ? Parameters.Name(discipline, product[10], product[11]) : "statistics");
            return;
        }

        try
        {
            Add(component, product, template, periodEnd);
        }
        catch (InvalidDataException) when (!component.IsFlow)
        {
            index.AddOther(component.Description);
        }
    }

    private void Add(Component component, Section product, long template, int periodEnd)
    {
        static DateTimeOffset TimeAt(Section section, int octet) =>
            GribTime.At(section.Unsigned(octet, 2), section, octet + 2, section[octet + 6]);
        DateTimeOffset run = TimeAt(Latest(1), 13);
        DateTimeOffset time = periodEnd > 0
            ? TimeAt(product, periodEnd)
            : GribTime.After(run, product.Signed(19, 4), product[18] == 13 ? GribTime.Seconds : product[18]);

        // Code table 4.6: types 0 and 1 are the control.
        int member = template switch { 1 or 11 or 60 when product[35] > 1 => product[36], 2 or 12 => EnsembleMean, _ => 0 };
        index.Add(new GribField(index.Source, component, run, time, member) { IsAverage = periodEnd > 0 }.Stored(Grid, Values));
    }

    private Component? Identify(Section product)
    {
        const int Surface = 1, SeaLevel = 101, AboveSea = 102, AboveGround = 103;
        if (product[11] is not (2 or 3) || (discipline, product[10]) is (10, 0))
            return Measure(product);
        bool isNorth = product[11] == 3, hasLevel = product.Unsigned(25, 4) != uint.MaxValue;
        double level = hasLevel ? product.Signed(25, 4) / Math.Pow(10, product[24] == 255 ? 0 : product.Signed(24, 1)) : 0;
        return (discipline, product[10], product[23]) switch
        {
            (0, 2, AboveGround or AboveSea) when Math.Abs(level - 10) < 1e-6 => new(Quantity.Wind, isNorth, Component.TenMetres),
            (0, 2, Surface or SeaLevel) => new(Quantity.Wind, isNorth, Component.Surface),
            (10, 1, var type) => new(Quantity.Current, isNorth, type is Surface or SeaLevel ? 0 : Math.Abs(level)),
            _ => null,
        };
    }

    /// <summary>Of periods and directions, the whole sea's comes first, then the primary wave's, then the wind sea's.</summary>
    private Component? Measure(Section product) => (discipline, product[10], product[11]) switch
    {
        (0, 2, 22) => Component.Measure(Quantity.Gust),
        (10, 0, 3) => Component.Measure(Quantity.WaveHeight),
        (10, 0, 15) => Component.Measure(Quantity.WavePeriod),
        (10, 0, 11 or 34) => Component.Measure(Quantity.WavePeriod, 1),
        (10, 0, 6) => Component.Measure(Quantity.WavePeriod, 2),
        (10, 0, 14) => Component.Measure(Quantity.WaveDirection),
        (10, 0, 10) => Component.Measure(Quantity.WaveDirection, 1),
        (10, 0, 4) => Component.Measure(Quantity.WaveDirection, 2),
        _ => null,
    };

    private StoredValues Values(int points)
    {
        Section header = Latest(5);
        Extent? bitmap = Latest(6)[6] switch
        {
            NoBitmap => null,
            NewBitmap or EarlierBitmap => (_bitmap ?? throw new InvalidDataException("a bitmap is missing")).From(7),
            _ => throw new NotSupportedException("masked by a bitmap known only by its number"),
        };
        return new StoredValues(points, Packing(header), Latest(7).From(6), bitmap, header.Unsigned(6, 4));
    }

    private static Packing Packing(Section header)
    {
        Scaling Scale() =>
            new(BitConverter.UInt32BitsToSingle((uint)header.Unsigned(12, 4)), (int)header.Signed(16, 2), (int)header.Signed(18, 2));
        return header.Unsigned(10, 2) switch
        {
            0 => new SimplePacking(Scale(), header[20]),
            2 => new ComplexPacking(Scale(), header, differenced: false),
            3 => new ComplexPacking(Scale(), header, differenced: true),
            4 => throw new NotSupportedException("in IEEE packing"),
            40 or 40000 => throw new NotSupportedException("in JPEG 2000 packing"),
            41 or 40010 => throw new NotSupportedException("in PNG packing"),
            42 => throw new NotSupportedException("in CCSDS packing"),
            long template => throw new NotSupportedException($"in packing 5.{template}"),
        };
    }

    private GribGrid Grid()
    {
        Section grid = Latest(3);
        if (grid.Unsigned(13, 2) != 0 || grid[11] != 0)
            throw new NotSupportedException($"on {GridName(grid.Unsigned(13, 2))}");

        // Angles are in millionths of a degree, unless the grid states a unit of its own.
        double Stated(int octet, double usual) => grid.Unsigned(octet, 4) is var value and not (0 or uint.MaxValue) ? value : usual;
        double Angle(int octet) => grid.Signed(octet, 4) * Stated(39, 1) / Stated(43, 1e6);
        return new GribGrid(grid.Unsigned(31, 4), grid.Unsigned(35, 4), (Angle(47), Angle(51)), (Angle(56), Angle(60)), grid[72]);
    }

    /// <summary>Code table 3.1.</summary>
    private static string GridName(long template) => template switch
    {
        0 => "a reduced latitude-longitude grid",
        1 => "a rotated grid",
        10 => "a Mercator grid",
        20 => "a polar stereographic grid",
        30 => "a Lambert grid",
        40 => "a Gaussian grid",
        50 => "a spectral grid",
        101 => "an unstructured grid",
        _ => $"a grid of template 3.{template}",
    };
}
