using System.Text.Json;
using Layline.Following;
using Layline.Formats.Almanac;
using Layline.Geometry;
using Layline.Sea;

namespace Layline.Formats.Following;

/// <summary>A followed boat's status in JSON. Every field is always there, and is null when it is not known.</summary>
internal static class FollowJson
{
    public static void WriteFields(Utf8JsonWriter json, FollowStatus status, bool isMagnetic)
    {
        BoatFix? fix = status.Fix;
        void Time(string name, DateTimeOffset? time) => json.WriteString(name, time is { } known ? Figures.Iso(known) : null);
        void Bearing(string name, double? degrees) =>
            json.WriteRoundedOrNull(name, degrees is { } known ? Figures.Bearing(known, 1) : null, 1);
        void When<T>(Coming<T> coming)
        {
            Time("time", coming.Time);
            json.WriteRounded("inS", Math.Max((coming.Time - fix!.Time).TotalSeconds, 0), 0);
            json.WriteRounded("distanceNm", coming.DistanceNm, 3);
        }

        void Wind(string name, Flow? wind) => Object(json, name, (object?)wind, _ =>
        {
            json.WriteRounded("speedKn", wind!.Value.SpeedKn, 1);
            Bearing("fromDeg", wind.Value.FromDeg);
        });

        json.WriteString("state", status.State == FollowState.NoRoute ? "no-route" : $"{status.State}".ToLowerInvariant());
        Object(json, "boat", fix, boat =>
        {
            Time("time", boat.Time);
            json.WriteRounded("ageS", Math.Abs(status.FixAge.TotalSeconds), 1);
            Place(json, boat.Position);
            Bearing("courseDeg", boat.CourseDeg);
            json.WriteRoundedOrNull("speedKn", boat.SpeedKn, 2);
            Bearing("headingDeg", boat.HeadingDeg);
            json.WriteString("tack", Figures.Word(status.Tack));
        });
        Object(json, "steer", status.Guidance, steer =>
        {
            Bearing("headingDeg", steer.HeadingDeg);
            Bearing("magneticDeg", isMagnetic ? steer.HeadingDeg - Variation.At(fix!.Position, fix.Time).EastDeg : null);
            Bearing("courseDeg", steer.CourseDeg);
            json.WriteRounded("speedKn", steer.SpeedKn, 2);
            json.WriteString("tack", Figures.Word(steer.Tack));
            json.WriteRoundedOrNull("twaDeg", steer.TwaDeg, 1);
            json.WriteBoolean("isHeaded", steer.IsHeaded);
            json.WriteRounded("crossTrackNm", steer.CrossTrackNm, 3);
            Object(json, "waypoint", steer, _ =>
            {
                Place(json, steer.To);
                Bearing("bearingDeg", steer.BearingDeg);
                json.WriteRounded("distanceNm", steer.RangeNm, 3);
            });
        });
        Time("waitsUntil", status.WaitsUntil);
        Object(json, "nextTurn", status.NextTurn, turn =>
        {
            json.WriteString("manoeuvre", Figures.Word(turn.What));
            When(turn);
        });
        Object(json, "nextMark", status.NextMark, mark =>
        {
            json.WriteString("name", mark.What);
            When(mark);
        });
        json.WriteRoundedOrNull("passed", status.Marks is null ? null : status.Passed, 0);
        json.WriteRoundedOrNull("marks", status.Marks, 0);
        Time("arrival", status.Arrival);
        json.WriteRoundedOrNull("toGoNm", status.ToGoNm, 2);
        json.WriteRoundedOrNull("gainedS", status.Gained?.TotalSeconds, 0);
        Wind("measuredWind", status.MeasuredWind);
        Wind("forecastWind", status.ForecastWind);
        json.WriteNumber("plans", status.Plans.Made);
        json.WriteNumber("routeChanges", status.Plans.Changed);
        json.WriteBoolean("isPlanning", status.IsPlanning);
    }

    /// <summary>The route, as <c>route</c> gives one.</summary>
    public static void WriteRoute(Utf8JsonWriter json, FollowStatus status, Func<Notice, Notice> spell) =>
        Object(json, "route", status.Plan, plan =>
        {
            json.WriteString("status", "ok");
            json.WriteWarnings(plan.Outcome.Warnings.Select(spell));
            RouteFile.WriteFields(json, plan.Outcome.Plan!, plan.Passage!);
        });

    public static void WriteTrail(Utf8JsonWriter json, FollowStatus status) => json.WriteObjects("trail", status.Trail.Points, fix =>
    {
        Place(json, fix.Position);
        json.WriteString("time", Figures.Iso(fix.Time));
    });

    private static void Place(Utf8JsonWriter json, Position place)
    {
        json.WriteRounded("lat", place.LatDeg, Figures.DegreeDecimals);
        json.WriteRounded("lon", place.LonDeg, Figures.DegreeDecimals);
    }

    private static void Object<T>(Utf8JsonWriter json, string name, T? value, Action<T> members)
        where T : class
    {
        if (value is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        members(value);
        json.WriteEndObject();
    }
}
