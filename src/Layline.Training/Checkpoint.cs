using Layline.Formats;

namespace Layline.Training;

/// <summary>
/// A training's state after its last whole round. It replaces the one before in a single step, so a kill leaves one or other.
/// </summary>
/// <param name="path">The file.</param>
/// <param name="madeBy">The command, for a message.</param>
/// <param name="fingerprint">What ties it to the command's options and the contents of its files.</param>
internal sealed class Checkpoint(string path, string madeBy, string fingerprint)
{
    private static readonly SealedFile Envelope = new("LAYLINE-CHECKPOINT", 1, "checkpoint", Codes.Checkpoint, Codes.Checkpoint,
        "Delete it to train from the beginning.");

    /// <summary>Restores a training, if there is a checkpoint, and returns the rounds that are done.</summary>
    public LearningCurve Resume(ITraining training)
    {
        if (!File.Exists(path))
            return new LearningCurve();
        using Stream file = FileSource.Disk[path].Open(Envelope.What);
        return Envelope.Read(file, path, reader =>
        {
            string command = reader.ReadString();
            if (reader.ReadString() != fingerprint || command != madeBy)
            {
                throw new InputException(Codes.Checkpoint, $"the checkpoint {path} belongs to other options or files: '{command}'. "
                    + "Give those to go on with it. To begin afresh, delete it or name another helm.");
            }

            var curve = LearningCurve.Load(reader);
            training.Load(reader);
            return curve;
        });
    }

    public void Save(ITraining training, LearningCurve curve) => OutputFiles.Write([(path, Envelope.Seal(writer =>
    {
        writer.Write(madeBy);
        writer.Write(fingerprint);
        curve.Save(writer);
        training.Save(writer);
    }))]);
}
