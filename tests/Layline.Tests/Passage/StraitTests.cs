using Layline.Formats;
using Layline.Passage;
using Layline.Tests.Support;

namespace Layline.Tests.Passage;

public sealed class StraitTests
{
    [Theory]
    [InlineData(55.18, 13.89, 57.55, 11.58, 190)] // the Sound; the Great Belt is 100 nm further
    [InlineData(57.55, 11.58, 55.18, 13.89, 190)]
    [InlineData(40, 13.5, 37, 18, 300)] // Messina; round Sicily is 140 nm further
    public void A_strait_far_from_both_ends_is_found(double fromLat, double fromLon, double toLat, double toLon, double mostNm)
    {
        var wind = new Layline.Sea.Forecast(Weather.Steady(0, 10, Weather.World));
        var passage = new PassageProblem(new(fromLat, fromLon), new(toLat, toLon), Weather.Start, Boats.Launch, wind, WorldCoast.Load());
        Assert.InRange(passage.Plan().Route().Distance.NauticalMiles, passage.From.DistanceTo(passage.To).NauticalMiles, mostNm);
    }
}
