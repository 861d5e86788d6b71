using Layline.Formats;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Passage;

/// <summary>Passages on the built-in coast, against the best ways known. A change of that coast may change them.</summary>
public sealed class ReferencePassageTests
{
    private static readonly Coast World = WorldCoast.Load();

    // The lengths come from the outside checks of channels. Each is the shortest way known to keep 0.05 nm off, and is not proven best.
    [Theory]
    [InlineData(57.08, -6.062, 55.865, -5.68, 83.50)] // the Inner Hebrides
    [InlineData(10.225, 123.883, 12.708, 123.843, 154.27)] // the Visayas
    [InlineData(59.399, 19.06, 60.461, 20.61, 80.73)] // Åland
    [InlineData(-51.504, -73.016, -49.568, -74.89, 244.65)] // the Patagonian channels
    public void A_motor_vessel_finds_the_best_way_known(double fromLat, double fromLon, double toLat, double toLon, double bestNm)
    {
        var forecast = new Forecast(Weather.Steady(0, 12, Weather.World));
        var passage = new PassageProblem(new(fromLat, fromLon), new(toLat, toLon), Weather.Start, Boats.Launch, forecast, World);
        Route route = (passage with { Clearance = Distance.FromNauticalMiles(0.05) }).Plan().Route();
        Assert.InRange(route.Distance.NauticalMiles, passage.From.DistanceTo(passage.To).NauticalMiles, 1.003 * bestNm);
    }

    // The times come from a lattice search in C that shares no code with Layline, given this wind as GRIB and this polar. It sails on the
    // polar's hull, with free tacks and no clearance. These are for 600 cells from start to finish; 300 differ by under 0.05%.
    [Theory]
    [InlineData(26.8, -17.5, 30.5, -13.5, 48.80)] // through the Canaries
    [InlineData(38.6, 1.0, 42.0, 6.0, 49.89)] // past the Balearics
    public void A_sailing_boat_in_a_shifting_wind_takes_the_best_time_known(
        double fromLat, double fromLon, double toLat, double toLon, double bestHours)
    {
        var forecast = new Forecast(Weather.Wind(Weather.Shifting, Weather.Every(3, 120), new LatLonGrid(24, 46, 23, -22, 16, 39)));
        var passage = new PassageProblem(new(fromLat, fromLon), new(toLat, toLon), Weather.Start, Boats.Skiff, forecast, World)
        {
            Clearance = Distance.FromNauticalMiles(0),
            TackCost = TimeSpan.Zero,
            GybeCost = TimeSpan.Zero,
        };
        Assert.InRange(passage.Plan().Route().Duration.TotalHours, 0.998 * bestHours, 1.003 * bestHours);
    }
}
