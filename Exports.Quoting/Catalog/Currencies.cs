namespace Exports.Quoting.Pricing;

/// <summary>ISO 4217: the codes, their minor units, and the signs that people write for them.</summary>
public static class Currencies
{
    private static readonly Dictionary<string, int> MinorUnits = new (int Digits, string Codes)[]
    {
        (0, "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF"),
        (3, "BHD IQD JOD KWD LYD OMR TND"),
        (4, "CLF UYW"),
        (
            2,
            """
            AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BMD BND BOB BOV BRL BSD BTN BWP BYN BZD CAD CDF CHE CHF CHW CNY COP COU
            CRC CUP CVE CZK DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GTQ GYD HKD HNL HTG HUF IDR ILS INR IRR JMD KES KGS KHR
            KPW KYD KZT LAK LBP LKR LRD LSL MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MXV MYR MZN NAD NGN NIO NOK NPR NZD PAB PEN PGK
            PHP PKR PLN QAR RON RSD RUB SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD SSP STN SVC SYP SZL THB TJS TMT TOP TRY TTD TWD TZS UAH USD
            USN UYU UZS VED VES WST XCD XCG YER ZAR ZMW ZWG
            """
        ),
    }
        .SelectMany(group => group.Codes.Split([' ', '\n']).Select(code => KeyValuePair.Create(code, group.Digits)))
        .ToDictionary();

    private static readonly Dictionary<string, string[]> Signs = new (string Signs, string Codes)[]
    {
        ("$", "USD CAD AUD NZD SGD HKD TWD MXN ARS CLP COP"),
        ("US$", "USD"),
        ("C$ CA$", "CAD"),
        ("A$ AU$", "AUD"),
        ("R$", "BRL"),
        ("€ EURO", "EUR"),
        ("£", "GBP"),
        ("¥", "JPY CNY"),
        ("円", "JPY"),
        ("元 RMB", "CNY"),
        ("₩ 원", "KRW"),
        ("₹ RS", "INR"),
        ("₽ РУБ Р", "RUB"),
        ("ZŁ", "PLN"),
        ("KČ", "CZK"),
        ("FT", "HUF"),
        ("FR SFR", "CHF"),
        ("KR", "SEK NOK DKK ISK"),
        ("₺ TL", "TRY"),
        ("₴ ГРН", "UAH"),
        ("NZ$", "NZD"),
        ("S$", "SGD"),
        ("HK$", "HKD"),
        ("NT$", "TWD"),
        ("RP", "IDR"),
        ("RM", "MYR"),
        ("₱", "PHP"),
        ("฿", "THB"),
        ("₫ Đ", "VND"),
        ("₪", "ILS"),
        ("₦", "NGN"),
        ("KSH", "KES"),
        ("LEI", "RON"),
    }
        .SelectMany(group => group.Signs.Split(' ').Select(sign => KeyValuePair.Create(sign, group.Codes.Split(' '))))
        .ToDictionary();

    public static bool IsCode(string code) => MinorUnits.ContainsKey(code);

    public static int Digits(string code) => MinorUnits[code];

    /// <summary>Half away from zero, written with exactly the currency's decimals.</summary>
    public static decimal Round(decimal amount, string code)
    {
        var digits = Digits(code);
        return decimal.Round(amount, digits, MidpointRounding.AwayFromZero).WithAtLeast(digits);
    }

    /// <summary>The currencies that a code or sign may stand for; none if it is neither.</summary>
    internal static string[] MeantBy(string sign)
    {
        sign = sign.Trim().TrimEnd('.').ToUpperInvariant();
        return IsCode(sign) ? [sign] : Signs.GetValueOrDefault(sign, []);
    }
}
