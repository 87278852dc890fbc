namespace Exports.Functions.Jobs;

/// <summary>A short name for a job that people can read out: eight characters from its id's last 40 bits.</summary>
internal static class JobCode
{
    // Crockford's alphabet leaves out the letters that are misread on paper.
    private const string Alphabet = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
    private const int Length = 8;
    private const int BitsPerCharacter = 5;

    public static string Of(string jobId)
    {
        var bits = Convert.ToInt64(jobId[^10..], 16);
        var code = new char[Length];
        for (var place = Length - 1; place >= 0; place--)
        {
            code[place] = Alphabet[(int)(bits % Alphabet.Length)];
            bits >>= BitsPerCharacter;
        }

        return new string(code);
    }

    /// <summary>The code in text such as "7k3m-9x2a", which may have a letter before it. Null if there is none.</summary>
    public static string? Parse(string text)
    {
        var groups = text.Split('-');
        if (groups.Length > 3)
        {
            return null;
        }

        var characters = string.Concat(groups).Replace(" ", "").ToUpperInvariant();
        if (characters.Length is not (Length or Length + 1))
        {
            return null;
        }

        var code = characters[^Length..];
        return code.All(Alphabet.Contains) ? code : null;
    }

    /// <summary>A code settles its job's partition, where an index row keeps it unique.</summary>
    public static string PartitionOf(string code) => $"{Alphabet.IndexOf(code[^1]) % JobId.Partitions}";
}
