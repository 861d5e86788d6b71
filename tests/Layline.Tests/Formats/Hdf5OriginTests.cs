using System.Runtime.InteropServices;
using System.Text;
using Layline.Formats.NetCdf;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

/// <summary>The files are written by the HDF5 library that comes with NetCDF's tools.</summary>
public sealed class Hdf5OriginTests
{
    [Fact]
    public void A_variable_that_lies_in_another_file_is_not_read()
    {
        nint library = 0;
        string[] names = ["libhdf5_serial.so.103", "libhdf5_serial.so.310", "libhdf5_serial.so", "hdf5"];
        Assert.SkipUnless(names.Any(name => NativeLibrary.TryLoad(name, out library)), "HDF5 is not installed.");
        using var folder = new ScratchFolder();
        long Call(string function, params object[] arguments) => Invoke(NativeLibrary.GetExport(library, function), arguments);
        long Constant(string name) => Marshal.ReadInt64(NativeLibrary.GetExport(library, name));
        Call("H5open");
        long space = Call("H5Screate_simple", 1, BitConverter.GetBytes(4L), 0);
        long apart = Call("H5Pcreate", Constant("H5P_CLS_DATASET_CREATE_ID_g"));
        Call("H5Pset_external", apart, folder.Write("values", new byte[16]), 0, 16);
        void Add(long file, string name, long layout) =>
            Call("H5Dclose", Call("H5Dcreate2", file, name, Constant("H5T_NATIVE_FLOAT_g"), space, 0, layout, 0));

        long other = Call("H5Fcreate", folder.PathOf("other.nc"), 2, 0, 0), own = Call("H5Fcreate", folder.PathOf("own.nc"), 2, 0, 0);
        Add(other, "far", 0);
        Add(own, "near", 0);
        Add(own, "stored", apart);
        Call("H5Lcreate_external", folder.PathOf("other.nc"), "far", own, "linked", 0, 0);
        Call("H5Fclose", other);
        Call("H5Fclose", own);

        using FileStream stream = File.OpenRead(folder.PathOf("own.nc"));
        Assert.Equal(["near"], Hdf5File.Read(stream, new NetCdfSlabs()).Variables.Select(variable => variable.Name));
    }

    /// <summary>Every argument of these functions is a whole number or a pointer, so one signature serves them all.</summary>
    private static unsafe long Invoke(nint function, object[] arguments)
    {
        object[] pinned = Array.ConvertAll(arguments, argument => argument switch
        {
            string text => Pin(Encoding.UTF8.GetBytes(text + '\0')),
            byte[] bytes => Pin(bytes),
            _ => argument,
        });
        long At(int n) => pinned.ElementAtOrDefault(n) switch
        {
            byte[] bytes => Marshal.UnsafeAddrOfPinnedArrayElement(bytes, 0),
            int number => number,
            var handle => (long?)handle ?? 0,
        };
        var call = (delegate* unmanaged<long, long, long, long, long, long, long, long>)function;
        long result = call(At(0), At(1), At(2), At(3), At(4), At(5), At(6));
        GC.KeepAlive(pinned);
        Assert.True((int)result >= 0, "HDF5 refused a call.");
        return result;
    }

    private static byte[] Pin(byte[] bytes)
    {
        byte[] copy = GC.AllocateArray<byte>(bytes.Length, pinned: true);
        bytes.CopyTo(copy, 0);
        return copy;
    }
}
