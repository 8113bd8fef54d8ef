using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Preford.Reproduction.Manuals;

/// <summary>Reads objects.inv: four lines of header, and then zlib over lines of <c>name role priority link title</c>.</summary>
internal static partial class SphinxInventory
{
    private const int HeaderLines = 4;

    public static (string Name, string Role, string Link)[] Read(string path)
    {
        using FileStream file = File.OpenRead(path);
        for (int lines = 0; lines < HeaderLines;)
        {
            lines += file.ReadByte() is '\n' or -1 ? 1 : 0;
        }

        try
        {
            using var text = new StreamReader(new ZLibStream(file, CompressionMode.Decompress));
            MatchCollection entries = Entry().Matches(text.ReadToEnd());
            return entries.Count > 0
                ? [.. entries.Select(entry => (entry.Groups[1].Value, entry.Groups[2].Value, entry.Groups[3].Value))]
                : throw new InvalidDataException("It has no entries.");
        }
        catch (InvalidDataException failure)
        {
            throw new InvalidInputException($"{path}: it is not a Sphinx inventory. Install the manual again.", failure);
        }
    }

    [GeneratedRegex(@"^(.+?) (\S+:\S+) -?\d+ (\S*) ", RegexOptions.Multiline)]
    private static partial Regex Entry();
}
