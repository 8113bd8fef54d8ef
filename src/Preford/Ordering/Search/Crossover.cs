namespace Preford.Ordering.Search;

/// <summary>Breeds an order from two others.</summary>
internal static class Crossover
{
    /// <summary>Cycle crossover: every item keeps the place that it has in one of the parents.</summary>
    public static void Cycle(Candidate mother, Candidate father, Span<int> child, ref SplitMix random)
    {
        child.Fill(-1);
        for (int start = 0; start < child.Length; start++)
        {
            if (child[start] < 0)
            {
                (Candidate giver, Candidate other) = random.Next(2) == 0 ? (mother, father) : (father, mother);
                for (int place = start; child[place] < 0; place = other.Places[child[place]])
                {
                    child[place] = giver.Order[place];
                }
            }
        }
    }

    /// <summary>Order-based crossover: half of the mother's items swap places so as to stand in the father's order.</summary>
    public static void OrderBased(Candidate mother, Candidate father, Span<int> child, ref SplitMix random)
    {
        using var chosen = new Scratch<bool>(child.Length);
        using var freePlaces = new Scratch<int>(child.Length + 1);
        int free = 0;
        for (int place = 0; place < child.Length; place++)
        {
            bool isChosen = random.Next(2) == 0;
            chosen.Span[child[place] = mother.Order[place]] = isChosen;
            freePlaces.Span[free] = place;
            free += isChosen ? 1 : 0;
        }

        free = 0;
        foreach (int item in father.Order)
        {
            if (chosen.Span[item])
            {
                child[freePlaces.Span[free++]] = item;
            }
        }
    }
}
