using Preford.Feedback;
using Preford.Learning;

namespace Preford.Studies;

/// <summary>Clicks on hits at random, with chances that depend on their grades and their positions.</summary>
/// <remarks>The first three kinds are the cascade users of Hofmann, Schuth, Whiteson and de Rijke (2013).</remarks>
/// <param name="kind">How it reads and clicks.</param>
/// <param name="highestGrade">Of all queries. A grade above half of it is of level 2, and any other above 0 of level 1.</param>
internal sealed class SimulatedUser(UserKind kind, double highestGrade)
{
    /// <summary>How many hits a user is shown.</summary>
    public const int Page = 10;

    // By level: the chance of a click on a hit that is looked at, and of stopping after that click.
    private readonly (double[] Click, double[] Stop) _chances = kind switch
    {
        UserKind.Perfect => ([0, 0.5, 1], [0, 0, 0]),
        UserKind.Navigational => ([0.05, 0.5, 0.95], [0.2, 0.5, 0.9]),
        UserKind.Informational => ([0.4, 0.7, 0.9], [0.1, 0.3, 0.5]),
        _ => ([0.05, 0.5, 0.95], [0, 0, 0]),
    };

    /// <summary>A user of some judged queries.</summary>
    public static SimulatedUser Of(UserKind kind, IEnumerable<Example> examples) =>
        new(kind, examples.Max(example => JudgedMetric.GradesOf(example).All is [double highest, ..] ? highest : 0));

    /// <summary>Writes, for each place, whether its item is clicked. An unjudged item is not relevant.</summary>
    public void Click(ReadOnlySpan<int> shown, PoolGrades grades, ref SplitMix random, Span<bool> clicked)
    {
        clicked.Clear();
        for (int place = 0; place < shown.Length; place++)
        {
            int level = LevelOf(grades.GradeOrZero(shown[place]));
            double looks = kind == UserKind.Position ? 1.0 / (place + 1) : 1;
            clicked[place] = random.NextDouble() < looks * _chances.Click[level];
            if (clicked[place] && random.NextDouble() < _chances.Stop[level])
            {
                return;
            }
        }
    }

    private int LevelOf(double grade) => grade <= 0 ? 0 : grade > highestGrade / 2 ? 2 : 1;
}

/// <summary>The ways in which a <see cref="SimulatedUser"/> reads and clicks.</summary>
internal enum UserKind
{
    /// <summary>Reads every hit, and never clicks one that is not relevant.</summary>
    Perfect,

    /// <summary>Looks for one answer, and mostly stops on finding it.</summary>
    Navigational,

    /// <summary>Clicks freely, even on what is not relevant, and tends to read on.</summary>
    Informational,

    /// <summary>Looks at position k with probability 1 ÷ k, whatever came before, and clicks like the navigational one.</summary>
    Position,
}
