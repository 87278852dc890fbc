using System.Globalization;

namespace Exports.Functions.Jobs;

/// <summary>A version 7 UUID in 32 hex digits: it begins with the time, and its last digit names the job's partition.</summary>
public static class JobId
{
    public const int Partitions = 8;

    // Crockford's alphabet leaves out the letters that are misread on paper.
    private const string Alphabet = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

    /// <param name="besides">An id or hash whose partition to share, so that one transaction can write both.</param>
    public static string New(DateTimeOffset now, string? besides = null)
    {
        var id = Guid.CreateVersion7(now).ToString("N");
        return besides is null ? id : id[..^1] + besides[^1];
    }

    public static bool IsValid(string text) => text.Length == 32 && text.All(char.IsAsciiHexDigitLower);

    public static string PartitionOf(string idOrHash) => $"{Convert.ToInt32(idOrHash[^1..], 16) % Partitions}";

    /// <summary>Eight characters from the id's last 40 bits. They settle the partition too, where an index row keeps them unique.</summary>
    public static string Code(string id)
    {
        var bits = Convert.ToInt64(id[^10..], 16);
        return string.Concat(Enumerable.Range(0, 8).Select(place => Alphabet[(int)(bits >> (35 - (5 * place))) & 31]));
    }

    /// <summary>The code in text such as "q-7k3m-9x2a" or "Q-7K3M-9X2A-2"; null if there is none.</summary>
    public static string? ParseCode(string text) =>
        string.Concat(string.Join('-', text.Split('-').Take(3)).Where(character => character is not ('-' or ' ')))
            .ToUpperInvariant()
            is { Length: 8 or 9 } code
        && code[^8..].All(Alphabet.Contains)
            ? code[^8..]
            : null;

    /// <summary>The 12 digits with which an id made at this time begins.</summary>
    public static string TimeDigits(DateTimeOffset time) =>
        time.ToUnixTimeMilliseconds().ToString("x12", CultureInfo.InvariantCulture);

    internal static DateTimeOffset TimeOf(string id) =>
        DateTimeOffset.FromUnixTimeMilliseconds(Convert.ToInt64(id[..12], 16));

    /// <summary>Turns hex digits round so that later sorts first. Tables sort only upwards.</summary>
    public static string Inverted(string hex) =>
        string.Concat(hex.Select(digit => "fedcba9876543210"[digit <= '9' ? digit - '0' : digit - 'a' + 10]));
}
