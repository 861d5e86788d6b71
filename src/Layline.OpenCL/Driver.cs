using System.Runtime.InteropServices;
using System.Text;
using Silk.NET.Core.Contexts;
using Silk.NET.OpenCL;

namespace Layline.OpenCL;

/// <summary>The system's OpenCL library, and its return codes as errors.</summary>
internal static unsafe class Driver
{
    public const string Remedy = "Install your graphics card's OpenCL driver, or PoCL to run on the processor "
        + "(on Debian and Ubuntu: apt install pocl-opencl-icd).";

    // Without its development package, Linux has the library only under its versioned name.
    private static readonly string[] Names =
        ["libOpenCL.so.1", "libOpenCL.so", "OpenCL.dll", "/System/Library/Frameworks/OpenCL.framework/OpenCL"];

    /// <summary>Asks for a property's size or value, as every <c>clGet…Info</c> does.</summary>
    public delegate int Query(nuint size, void* value, nuint* needed);

    /// <summary>Null if OpenCL is not installed.</summary>
    public static CL? Api { get; } = Load(Names);

    /// <summary>The first of some libraries that loads, or null.</summary>
    public static CL? Load(string[] names)
    {
        foreach (string name in names)
        {
            if (NativeLibrary.TryLoad(name, out nint library))
                return new CL(new LamdaNativeContext(function => NativeLibrary.GetExport(library, function)));
        }

        return null;
    }

    public static void Check(int status, string doing)
    {
        if (status != 0)
        {
            throw new InputException(Codes.Device,
                $"the OpenCL device failed to {doing} ({(ErrorCodes)status}). Use a smaller grid, another device or the CPU.");
        }
    }

    public static string Text(Query query)
    {
        nuint size = 0;
        Check(query(0, null, &size), "describe itself");
        byte[] bytes = new byte[size + 1];
        fixed (byte* text = bytes)
            Check(query(size, text, null), "describe itself");
        return Encoding.UTF8.GetString(bytes).TrimEnd('\0').Trim();
    }
}
