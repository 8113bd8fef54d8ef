using System.Text;
using Preford.Formats.Text;

namespace Preford.Formats.Trec;

/// <summary>The fields of TREC's two formats, and the errors for lines that do not fit them.</summary>
internal static class TrecLayout
{
    public const string Name = "TREC";
    public const string Run = "query Q0 item rank score tag";
    public const string Qrels = "query iteration item grade";

    public const int RunFields = 6, QrelsFields = 4;

    public const int Query = 0, Iteration = 1, Item = 2, Grade = 3, Rank = 3, Score = 4, Tag = 5;

    /// <summary>The error for a line with the wrong number of fields, with advice on the likeliest cause.</summary>
    public static BadLineException WrongFieldCount(in FieldScanner line, string layout, string? advice)
    {
        int expected = layout.Split(' ').Length;
        string fields = line.FieldCount == 1 ? "1 field" : Invariant($"{line.FieldCount} fields");
        advice ??=
            line[0][0] is (byte)'{' or (byte)'[' ? "This looks like JSON, which needs a file of its own."
            : line[0].StartsWith("```"u8) || line[0].StartsWith("//"u8) ? "Remove the lines that are not data."
            : line.FieldCount > expected ? "An id cannot hold white space; check also for two lines run together."
            : line.Line.CountAny(",;|"u8) > 1 ? "Separate the fields with spaces or tabs."
            : "Complete the line, or start it with # if it is not data.";
        return line.Fault(Invariant($"{Excerpt.Quoted(line.Line)} has {fields}, not the {expected} of \"{layout}\". {advice}"));
    }

    /// <summary>The error for a score or grade that is not a finite number, with advice on the likeliest cause.</summary>
    public static BadLineException NotANumber(in FieldScanner line, int field, string name)
    {
        var value = line[field];
        string advice =
            field == Score && line.FieldCount > RunFields ? "The line has extra fields; check that no id holds white space."
            : value[0] is (byte)'"' or (byte)'\'' ? "Save the file without quotation marks around its fields."
            : value.Contains((byte)',') ? "Write it with a decimal point, and no commas."
            : !Ascii.IsValid(value) || value[0] == '(' || value[^1] is (byte)'-' or (byte)'%' ? "Write it plainly, like -1.5."
            : $"Give {Excerpt.Of(line[Item])} a finite {name}, or leave the line out.";
        return line.Fault($"the {name} is {Excerpt.Quoted(value)}. {advice}");
    }
}
