using Layline.Sea;
using Layline.Vessels;

namespace Layline.Passage;

public sealed partial record PassageProblem
{
    /// <summary>The same passage, with all its settings, at another time, in another boat or in another forecast.</summary>
    /// <exception cref="InputException">The forecast does not cover the departure, an end or a mark.</exception>
    internal PassageProblem Variant(DateTimeOffset departure, Polar polar, Forecast forecast)
    {
        var valid = new PassageProblem(From, To, departure, polar, forecast, Coast);
        return this with { Departure = valid.Departure, Polar = polar, Forecast = forecast, Via = Via };
    }
}
