using System.CommandLine;
using System.Globalization;

namespace Preford.Cli.Flags;

/// <summary>The grades that the labels of judgments stand for.</summary>
internal sealed class GradesFlag(Command command)
{
    public Option<string[]> Option { get; } = command.List(
        "--grades", "LABEL=N,...", "The grade of each label in the judgments, as in Exact=2,Partial=1,Irrelevant=0.");

    public Dictionary<string, double> Read(ParseResult line)
    {
        Dictionary<string, double> grades = new(StringComparer.OrdinalIgnoreCase);
        foreach (string part in line.GetValue(Option) ?? [])
        {
            int sign = part.LastIndexOf('=');
            if (sign <= 0
                || !double.TryParse(part[(sign + 1)..], NumberStyles.Float, CultureInfo.InvariantCulture, out double grade)
                || !grades.TryAdd(part[..sign].Trim(), grade))
            {
                throw new InvalidInputException($"--grades has \"{part}\". Write LABEL=NUMBER, once for each label.");
            }
        }

        return grades;
    }
}
