using System.Reflection;
using PureHDF;
using PureHDF.VOL.Native;

namespace Layline.Formats.NetCdf;

/// <summary>
/// HDF5 lets a dataset's values lie in any other file, by a link, a virtual layout or external storage. NetCDF-4 uses none of those, and
/// a file from elsewhere must not get to choose what is read from this disk.
/// </summary>
internal static class Hdf5Origin
{
    /// <summary>Whether all of a dataset is in this file.</summary>
    public static bool Holds(this NativeFile file, IH5Dataset dataset) => dataset.Layout.Class != H5DataLayoutClass.VirtualStorage
        && Hidden<NativeDataset>(dataset, "InternalExternalFileList") is null
        && ReferenceEquals(Hidden<NativeObject>(dataset, "Context"), Hidden<NativeObject>(file, "Context"));

    /// <summary>PureHDF follows all three, and shows only the layout. If it renames these, this throws, and no dataset is read.</summary>
    private static object? Hidden<T>(object owner, string property) =>
        typeof(T).GetProperty(property, BindingFlags.Instance | BindingFlags.NonPublic)!.GetValue(owner);
}
