using System.Globalization;
using Layline.Course;
using Layline.Formats;
using Layline.Numerics;
using Layline.OpenCL;

namespace Layline.Cli.Courses;

/// <summary><c>layline devices</c>: what <c>--device</c> may name.</summary>
internal sealed class DevicesCommand() : ToolCommand("devices", "List the processors that a course can be planned on.")
{
    public override string Examples => "layline devices";

    /// <summary>The device that <c>opencl</c> or <c>opencl:N</c> names.</summary>
    public static CourseDevice Open(string name) => name.ToLowerInvariant().Split(':') switch
    {
        ["opencl"] => OpenCLDevice.First(),
        ["opencl", var digits] when int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int n) =>
            OpenCLDevice.All().ElementAtOrDefault(n) ?? throw new InputException(Codes.Device,
                $"there is no device {name}. 'layline devices' lists those there are."),
        _ => throw new InputException(Codes.Setting, $"--device '{name}' is unknown. Give cpu, opencl, or one from 'layline devices'."),
    };

    protected override ExitStatus Run(Invocation call)
    {
        Listed[] devices =
        [
            new("cpu", "cpu", $"this processor, with {Lanes.WidestBits}-bit vectors", ".NET", Environment.ProcessorCount, null),
            .. OpenCLDevice.All().Select((device, n) => new Listed(
                $"opencl:{n}", device.IsGpu ? "gpu" : "cpu", device.Name, device.Platform, device.ComputeUnits, device.MemoryBytes >> 20)),
        ];
        var table = new TextTable<Listed>(devices);
        table.Left("--device", one => one.Device);
        table.Left("Kind", one => one.Kind);
        table.Right("Units", one => Words.Number(one.Units));
        table.Right("Memory", one => one.MemoryMb is { } size ? $"{Words.Number(size)} MB" : "");
        table.Left("Name", one => $"{one.Name} ({one.Platform})");
        Field<Listed>[] fields =
        [
            new("device", one => one.Device), new("kind", one => one.Kind), new("name", one => one.Name),
            new("platform", one => one.Platform), new("computeUnits", one => one.Units), new("memoryMb", one => one.MemoryMb),
        ];
        return call.Reply.Succeed(() => table + (devices.Length > 1 ? "" : $"\nNo OpenCL device was found. {Driver.Remedy}\n"),
            json => json.WriteRows("devices", fields, devices));
    }

    private sealed record Listed(string Device, string Kind, string Name, string Platform, double Units, double? MemoryMb);
}
