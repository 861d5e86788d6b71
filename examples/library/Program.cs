using Layline.Formats.Requests;

// From Falmouth to St Ives is 18 nm as the gull flies, but the boat must round the Lizard and Land's End.
var passage = new PassageRequest { Demo = true, From = new(50.13, -5.02), To = new(50.23, -5.46) };
var outcome = new JobRunner().Route(new RouteRequest(passage));
if (!outcome.HasPlan)
{
    Console.Error.WriteLine(outcome.Reason.Message);
    return 1;
}

var route = outcome.Plan.Route;
Console.WriteLine($"{route.Distance.NauticalMiles:F0} nm, arriving {route.Arrival:u}");
outcome.Plan.Write("st-ives.gpx");
outcome.Plan.Write("st-ives.svg");
return 0;
