using System.Text;
using Layline.Course;
using Layline.Formats;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

public sealed class CourseScenarioTests : IDisposable
{
    private const string Beat = """
        {
          "boat": {"model": "linear-thrust", "c1": 0.03, "c2": 0.005, "k": 0.7},
          "wind": {"speedMs": 12, "fromDeg": 5},
          "start": {"x": 0, "y": 0},
          "marks": [
            {"x": 0, "y": 300, "leave": "port"},
            {"x": -200, "y": 500}
          ],
          "obstacles": [{"polygon": [[50, 50], [60, 50], [60, 60], [50, 60]]}],
          "grid": {"rows": 32, "columns": 128} // as in the paper
        }
        """;

    private const string Grid = "x,y,eastMs,northMs\n0,0,1.5,0\n10,0,2.5,0\n0,10,1.5,-1\n10,10,2.5,-1\n";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("\"columns\"", "\"colums\"", "line 10: grid.colums is not a key here. Did you mean columns?")]
    [InlineData("\"speedMs\"", "\"speed\"", "line 3: wind.speed is not a key here. Did you mean speedMs?")]
    [InlineData("\"start\"", "\"harbour\"", "line 4: harbour is not a key here. The keys are name, boat")]
    [InlineData(", \"fromDeg\": 5", "", "line 3: wind.fromDeg is missing")]
    [InlineData("\"y\": 500", "\"y\": null", "line 7: marks[1].y is missing")]
    [InlineData("\"y\": 500", "\"y\": \"500 kn\"", "line 7: marks[1].y is \"500 kn\". Give nm or km or m")]
    [InlineData("\"y\": 500", "\"y\": 1e999", "line 7: marks[1].y is too large")]
    [InlineData("\"y\": 500", "\"y\": 90000", "line 7: marks[1] is 89700.22 m from")]
    [InlineData("\"y\": 500", "\"y\": 500, \"leave\": \"port\"", "line 7: marks[1].leave is given for the finish")]
    [InlineData("\"y\": 500", "\"y\": 500, \"y\": 400", "line 7: marks[1].y is given twice")]
    [InlineData("\"port\"", "\"left\"", "line 6: marks[0].leave is \"left\". Give one of: through, port, starboard")]
    [InlineData("\"port\"", "\"port\", \"roomM\": -1", "line 6: marks[0].roomM is -1. Give 0.1 to 1000")]
    [InlineData("128", "4000", "line 10: grid.columns is 4000. Give 2 to 512")]
    [InlineData("32", "32.5", "line 10: grid.rows is 32.5. Give a whole number")]
    [InlineData("0.7", "0.01", "line 2: boat.k is so small")]
    [InlineData("\"model\": \"linear-thrust\", ", "", "line 2: boat.model is missing")]
    [InlineData("\"y\": 0}", "\"y\": 0, \"speedMs\": -1}", "line 4: start.speedMs is -1")]
    [InlineData("[60, 50], [60, 60]", "[60, 60], [60, 50]", "line 9: obstacles[0].polygon crosses itself")]
    [InlineData("[60, 50]", "[60]", "line 9: obstacles[0].polygon[1] is not a corner")]
    [InlineData("5},\n  \"start", "5}\n  \"start", "line 4: this is not JSON")]
    [InlineData("\"wind\"", "“wind”", "Use straight quotes")]
    [InlineData("\"fromDeg\": 5", "\"fromDeg\": 5, \"gusts\": [\n{\"x\": 0, \"y\": 0, \"radiusM\": 0}]", "line 4: wind.gusts[0].radiusM")]
    public void A_fault_is_told_with_its_key_and_line(string right, string wrong, string message)
    {
        string path = _folder.Write("beat.json", Beat.Replace(right, wrong, StringComparison.Ordinal));
        InputException error = Assert.Throws<InputException>(() => CourseFile.Read(path));
        Assert.Equal("scenario", error.Code);
        Assert.StartsWith(path, error.Message);
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void A_file_saved_on_Windows_reads_the_same()
    {
        byte[] bytes = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Beat.ReplaceLineEndings("\r\n"))];
        CourseProblem course = CourseFile.Read(_folder.Write("beat.json", bytes));
        Assert.Equal([new Mark(new(0, 300), Rounding.Port), new Mark(new(-200, 500))], course.Marks);
        Assert.Equal(new CourseGrid { Rows = 32, Columns = 128 }, course.Grid);
    }

    [Fact]
    public void No_damage_gets_past_the_reader_as_a_bug()
    {
        var random = new Random(5);
        int refused = 0;
        for (int trial = 0; trial < 500; trial++)
        {
            int at = random.Next(Beat.Length);
            string damaged = Beat.Remove(at, Math.Min(random.Next(4), Beat.Length - at)).Insert(at, $"{"{}[]\",:-0e\\/"[random.Next(12)]}");
            Exception? error = Record.Exception(() => CourseFile.Read(_folder.Write("beat.json", damaged)));
            Assert.True(error is null or InputException, $"{error}\n{damaged}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 400, 499);
    }

    [Theory]
    [InlineData(Grid)]
    [InlineData("Tide at noon\n\nY;X;North_Ms;East Ms\n10;10;-1;2,5\n0;0;0;1,5\n0;10;0;2,5\n10;0;−1;1,5\n")]
    [InlineData("x\ty\tt\tspeedMs\ttowardsDeg\tnote\n0\t0\t0\t2.0615528\t104.036243\tebb\n")]
    [InlineData("x y speedMs fromDeg\n0 0 2.0615528 284.036243\n")]
    public void A_grid_reads_however_it_was_saved(string table)
    {
        Velocity current = WithCurrent(table).Current.At(new PlanePoint(5, 5), 0);
        Assert.Equal(0, (current.Vector - new Vector(2, -0.5)).Length, 1e-6);
    }

    [Theory]
    [InlineData("10,10,2.5,-1\n", "", "has no row for (10, 10)")]
    [InlineData("10,10,", "10,0,", "line 5: (10, 0) is given again")]
    [InlineData("1.5,-1", "1.5,", "line 4: northMs is ''")]
    [InlineData("1.5,-1", "1,5,-1", "line 4: there are 5 cells under 4 headings")]
    [InlineData("eastMs,northMs", "u,v", "line 1: the velocity's columns are not clear")]
    [InlineData("x,y", "lat,lon", "header that names x and y")]
    public void A_fault_in_a_grid_names_both_files(string right, string wrong, string message)
    {
        InputException error = Assert.Throws<InputException>(() => WithCurrent(Grid.Replace(right, wrong, StringComparison.Ordinal)));
        Assert.Contains("beat.json, line 4: current.file: ", error.Message);
        Assert.Contains(message, error.Message);
    }

    private CourseProblem WithCurrent(string table)
    {
        _folder.Write("tide.csv", table);
        string scenario = Beat.Replace("\"start\"", "\"current\": {\"file\": \"tide.csv\"}, \"start\"", StringComparison.Ordinal);
        return CourseFile.Read(_folder.Write("beat.json", scenario));
    }
}
