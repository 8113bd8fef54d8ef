using Preford.Formats.Entries;
using Preford.Formats.Files;

namespace Preford.Formats;

/// <summary>How runs, judgments and click logs are written.</summary>
public sealed record WriteOptions : OperationOptions
{
    /// <summary>
    /// The format. By default a file has that of its extension. A stream, or a file without an extension, gets TREC for runs and
    /// judgments, and CSV for clicks.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not one of the enumeration's.</exception>
    public FileFormat? Format { get; init => field = EntryFormats.Checked(value); }

    /// <summary>Replaces a file whole or not at all, with the format of its extension unless one is given.</summary>
    internal void WriteFile(string path, Action<Stream, WriteOptions> write)
    {
        ArgumentNullException.ThrowIfNull(path);
        FileFormat? format = Format ?? EntryFormats.OfName(path);
        if (format is null && Path.HasExtension(Gzip.WithoutExtension(path)))
        {
            throw new InvalidInputException($"{path}: its extension names no format. Give the format, or another extension.");
        }

        AtomicFile.Write(path, output => write(output, this with { Format = format }));
    }
}
