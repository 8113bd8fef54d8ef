namespace Preford.Formats.Text;

/// <summary>A fault in a block, found before the number of lines that precede the block is known.</summary>
/// <param name="line">The line's number within the block, from 1.</param>
/// <param name="message">What is wrong and what to do, worded to follow the file's name and the line's number.</param>
internal sealed class BadLineException(int line, string message) : Exception(message)
{
    public InvalidInputException Locate(string file, long linesBefore) =>
        new(Invariant($"{file}:{linesBefore + line}: {Message}"));
}
