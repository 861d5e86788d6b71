using Layline.Geometry;
using Layline.Hydrography;

namespace Layline.Formats.Hydrography.S57;

/// <summary>Sorts a cell's features into what a route needs: land, depths, dangers and traffic schemes.</summary>
/// <remarks>Damage throws <see cref="InvalidDataException"/>.</remarks>
internal sealed class CellFeatures(CellShapes shapes, CellParameters parameters, string path)
{
    private const int Covered = 1, NotDangerous = 1, MooringBuoy = 7, PartlyDry = 1, AlwaysDry = 2, Uncovers = 4, Awash = 5;

    private readonly List<FeatureRecord> _lights = [];

    /// <summary>The places of buoys, and of dangers that are points.</summary>
    private readonly HashSet<Position> _marked = [];

    public List<Footprint> Coverage { get; } = [];

    public List<Footprint> Land { get; } = [];

    public List<DepthArea> DepthAreas { get; } = [];

    public List<Sounding> Soundings { get; } = [];

    public List<Danger> Dangers { get; } = [];

    public List<TrafficPart> Traffic { get; } = [];

    /// <summary>S-57's codes for the datums of its depths.</summary>
    public List<int> Datums { get; } = [parameters.Datum];

    /// <summary>How many of the features that matter have no place.</summary>
    public int Unplaced { get; private set; }

    /// <summary>How many bridges and overhead cables it has.</summary>
    public int Overhead { get; private set; }

    public void Read(IEnumerable<FeatureRecord> features, CancellationToken cancellation)
    {
        foreach (FeatureRecord feature in features)
        {
            cancellation.ThrowIfCancellationRequested();
            Add(feature);
        }

        // A light is a feature apart from the buoy or the beacon that carries it. One with neither stands on something uncharted.
        foreach (FeatureRecord light in _lights)
        {
            foreach (Footprint place in Shapes(light))
            {
                if (_marked.Add(place.Parts[0][0]))
                    Dangers.Add(new Danger(DangerKind.Light, place, null, light.Name));
            }
        }

        if (Coverage.Count == 0)
            Coverage.AddRange(DepthAreas.Select(area => area.Where).Concat(Land.Where(land => land.Extent == Extent.Area)));
    }

    private static DangerKind? DangerOf(FeatureRecord feature) => feature.Kind switch
    {
        ObjectClass.Rock => DangerKind.Rock,
        ObjectClass.Wreck when feature.Number(AttributeCode.WreckCategory) != NotDangerous
            || feature.Number(AttributeCode.Sounding) is not null => DangerKind.Wreck,
        ObjectClass.Obstruction => DangerKind.Obstruction,
        >= ObjectClass.CardinalBeacon and <= ObjectClass.SpecialBeacon => DangerKind.Light,
        ObjectClass.Causeway or ObjectClass.Dam or ObjectClass.Dyke or ObjectClass.FishingFacility or ObjectClass.FloatingDock
            or ObjectClass.Gridiron or ObjectClass.Hulk or ObjectClass.LogPond or ObjectClass.MarineFarm or ObjectClass.Mooring
            or ObjectClass.Platform or ObjectClass.OilBarrier or ObjectClass.Pile or ObjectClass.Pontoon or ObjectClass.Pylon
            or ObjectClass.ShorelineConstruction => DangerKind.Structure,
        _ => null,
    };

    private static TrafficKind? TrafficOf(FeatureRecord feature) => feature.Kind switch
    {
        // A part of a lane has no direction where it joins another.
        ObjectClass.Lane => feature.Number(AttributeCode.Orientation) is null ? TrafficKind.Crossing : TrafficKind.Lane,
        ObjectClass.SeparationZone => TrafficKind.Zone,
        ObjectClass.SeparationLine => TrafficKind.Line,
        ObjectClass.SchemeBoundary => TrafficKind.Boundary,
        ObjectClass.Roundabout => TrafficKind.Roundabout,
        ObjectClass.SchemeCrossing or ObjectClass.PrecautionaryArea => TrafficKind.Crossing,
        ObjectClass.InshoreZone => TrafficKind.InshoreZone,
        _ => null,
    };

    private void Add(FeatureRecord feature)
    {
        switch (feature.Kind)
        {
            case ObjectClass.Coverage when feature.IsArea && feature.Number(AttributeCode.CoverageCategory) is Covered or null:
                Coverage.AddRange(Shapes(feature));
                break;
            case ObjectClass.Land:
                Land.AddRange(Shapes(feature));
                break;
            case ObjectClass.DepthArea or ObjectClass.DredgedArea or ObjectClass.UnsurveyedArea when feature.IsArea:
                (double? least, double? most) = (DepthM(feature, AttributeCode.LeastDepth), DepthM(feature, AttributeCode.MostDepth));
                Shapes(feature).ForEach(area => DepthAreas.Add(new DepthArea(area, least, most)));
                break;
            case ObjectClass.Soundings:
                shapes.AddSoundings(feature, parameters.MetresPerUnit / parameters.SoundingFactor, Soundings);
                break;
            case ObjectClass.Light or ObjectClass.Daymark:
                _lights.Add(feature);
                break;
            case (>= ObjectClass.CardinalBuoy and <= ObjectClass.SpecialBuoy) or ObjectClass.LightFloat or ObjectClass.LightVessel:
            case ObjectClass.Mooring when feature.Number(AttributeCode.MooringCategory) == MooringBuoy:
                shapes.Of(feature).ForEach(buoy => _marked.Add(buoy.Parts[0][0]));
                break;
            case ObjectClass.Bridge or ObjectClass.OverheadCable:
                Overhead++;
                break;
            case ObjectClass.SoundingDatum when feature.Number(AttributeCode.Datum) is { } datum:
                Datums.Add((int)datum);
                break;
            case ObjectClass.Units when feature.Number(AttributeCode.DepthUnits) is { } units && units != parameters.DepthUnits:
                throw CellFile.Unsupported(path, "gives depths in mixed or unknown units");
            case var _ when DangerOf(feature) is { } kind:
                AddDanger(feature, kind);
                break;
            case var _ when !feature.IsPoint && TrafficOf(feature) is { } kind:
                double? flow = kind == TrafficKind.Lane ? feature.Number(AttributeCode.Orientation) : null;
                Shapes(feature).ForEach(part => Traffic.Add(new TrafficPart(kind, part, flow, feature.Name)));
                break;
        }
    }

    private void AddDanger(FeatureRecord feature, DangerKind kind)
    {
        // A positive figure on something that dries is its height, with the sign left off.
        double? depth = (feature.Number(AttributeCode.WaterLevel), DepthM(feature, AttributeCode.Sounding)) switch
        {
            (PartlyDry or AlwaysDry, _) or (Uncovers or Awash, > 0) => null,
            (_, var given) => given,
        };
        foreach (Footprint where in Shapes(feature))
        {
            Dangers.Add(new Danger(kind, where, depth, feature.Name)
            {
                IsSlim = feature.Kind is ObjectClass.Pile or ObjectClass.Mooring or ObjectClass.ShorelineConstruction,
            });
            if (feature.IsPoint && kind is DangerKind.Light or DangerKind.Structure)
                _marked.Add(where.Parts[0][0]);
        }
    }

    private double? DepthM(FeatureRecord feature, AttributeCode code) => feature.Number(code) * parameters.MetresPerUnit;

    private List<Footprint> Shapes(FeatureRecord feature)
    {
        List<Footprint> parts = shapes.Of(feature);
        Unplaced += parts.Count == 0 ? 1 : 0;
        return parts;
    }
}
