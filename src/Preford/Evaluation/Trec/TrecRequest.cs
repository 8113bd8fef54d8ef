using System.Globalization;

namespace Preford.Evaluation.Trec;

/// <summary>A measure as trec_eval's <c>-m</c> names it: <c>map</c>, <c>P.5,10</c>, <c>ndcg.1=3,2=9</c>.</summary>
/// <param name="Name">What comes before the first point.</param>
/// <param name="Parameters">What follows it, or null for the defaults.</param>
internal sealed record TrecRequest(string Name, string? Parameters = null)
{
    private const string PersistenceKey = "p";

    /// <summary>The items in the collection, which only utility needs.</summary>
    public long Collection { get; init; }

    /// <summary>The name of a figure that takes all of the parameters at once.</summary>
    public string FullName => Parameters is null ? Name : $"{Name}_{Parameters}";

    public static TrecRequest Parse(string text) =>
        text.Split('.', 2) is [string name, string parameters] ? new(name, parameters) : new(text);

    /// <summary>Distinct ranks, in rising order.</summary>
    public int[] Cutoffs(int[] defaults) => Distinct(
        Parameters?.Split(',').Select(text => ParseWhole(text) is > 0 and int rank
            ? rank
            : throw Fault($"the cut-off \"{text}\" is not a whole number above 0", "5,10")) ?? defaults);

    /// <summary>Distinct numbers from 0 up to a limit, in rising order.</summary>
    public double[] Levels(double[] defaults, double max) =>
        Distinct(Parameters?.Split(',').Select(text => Number(text, 0, max, "0.2,0.5")) ?? defaults);

    /// <summary>As many numbers as there are defaults.</summary>
    public double[] Numbers(double min, params double[] defaults)
    {
        string example = string.Join(',', defaults.Select(number => Invariant($"{number}")));
        double[] numbers = [.. Parameters?.Split(',').Select(text => Number(text, min, Limits.Magnitude, example)) ?? defaults];
        return numbers.Length == defaults.Length
            ? numbers
            : throw Fault(Invariant($"there are {numbers.Length} numbers, and it takes {defaults.Length}"), example);
    }

    /// <summary>The gains that <c>GRADE=GAIN</c> gives to grades.</summary>
    public Dictionary<double, double> Gains()
    {
        const string Example = "1=3,2=9";
        var gains = new Dictionary<double, double>();
        foreach (string text in Parameters?.Split(',') ?? [])
        {
            if (text.Split('=') is not [string key, string gain] || ParseWhole(key) is not int grade)
            {
                throw Fault($"\"{text}\" is not GRADE=GAIN, with a whole grade of 0 or more", Example);
            }

            if (!gains.TryAdd(grade, Number(gain, 0, Limits.Magnitude, Example)))
            {
                throw Fault($"the grade {key} is given twice", Example);
            }
        }

        return gains;
    }

    /// <summary>The persistence that <c>p=X</c> gives.</summary>
    public double Persistence() => Parameters?.Split('=') switch
    {
        null => RankBiasedPrecision.DefaultPersistence,
        [PersistenceKey, string value] => Number(value, 0, 1, "p=0.8"),
        _ => throw Fault("the only parameter offered is the persistence", "p=0.8"),
    };

    private static int? ParseWhole(string text) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int whole) && whole >= 0 ? whole : null;

    private double Number(string text, double min, double max, string example) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double x) && x >= min && x <= max
            ? x
            : throw Fault(Invariant($"\"{text}\" is not a number from {min:G3} to {max:G3}"), example);

    private T[] Distinct<T>(IEnumerable<T> values)
    {
        T[] sorted = [.. values.Order()];
        return sorted.Distinct().Count() == sorted.Length
            ? sorted
            : throw Fault("a value is repeated. Give each one once.");
    }

    private InvalidInputException Fault(string fault, string example) => Fault($"{fault}. Write it like {Name}.{example}.");

    private InvalidInputException Fault(string message)
    {
        var remedy = new Remedy.CorrectMeasure($"{Name}.{Parameters}");
        return new($"{remedy.Text}: {message}") { Remedy = remedy };
    }
}
