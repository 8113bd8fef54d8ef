using Preford.Learning;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Support;

namespace Preford.Tests.Studies;

public class SimulatedUserTests
{
    // Of levels 1, 0, 2 and 0: a grade of just half the highest, a negative one, the highest, and none.
    private static readonly string[] Shown = ["half", "spam", "best", "unjudged"];

    [Theory]
    [InlineData("Perfect", 0.5, 0, 1, 0)]
    [InlineData("Navigational", 0.5, 0.75 * 0.05, 0.75 * 0.99 * 0.95, 0.75 * 0.99 * 0.145 * 0.05)]
    [InlineData("Informational", 0.7, 0.79 * 0.4, 0.79 * 0.96 * 0.9, 0.79 * 0.96 * 0.55 * 0.4)]
    [InlineData("Position", 0.5, 0.05 / 2, 0.95 / 3, 0.05 / 4)]
    public void A_place_is_clicked_as_often_as_it_is_reached_times_its_levels_chance(
        string kind, double first, double second, double third, double fourth)
    {
        var grades = new Dictionary<string, double> { ["half"] = 2, ["spam"] = -1, ["best"] = 4 };
        var example = Example.Judged([Ranking.Ordered("ranker", Shown, id => id)], grades);
        var user = SimulatedUser.Of(Enum.Parse<UserKind>(kind), [example]);
        var random = new SplitMix(seed: 1);

        bool[][] clicks = Seeded.Many(100_000, _ =>
        {
            bool[] clicked = [true, true, true, true];
            user.Click(Array.ConvertAll(Shown, example.Pool.Find), JudgedMetric.GradesOf(example), ref random, clicked);
            return clicked;
        });

        Expect.Close(
            [first, second, third, fourth],
            Seeded.Many(Shown.Length, place => clicks.Average(clicked => clicked[place] ? 1.0 : 0)),
            tolerance: 0.004);
    }
}
