namespace Preford.Formats.Text;

/// <summary>One thread's part in reading a file: it parses a block by itself, and then adds it to the shared result.</summary>
internal interface IBlockParser
{
    /// <summary>Parses a block while other parsers do the same. Throws <see cref="BadLineException"/> at a bad line.</summary>
    void Parse(ref FieldScanner lines);

    /// <summary>Adds what was just parsed, up to any bad line. Blocks are committed one at a time, in the file's order.</summary>
    /// <param name="linesBefore">The number of lines in all earlier blocks.</param>
    void Commit(long linesBefore);
}
