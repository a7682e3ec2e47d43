// Each idea picks a person and a chat, and writes its text into the box, ready to send. One without a
// text only leads there, shows its hint, and starts its action if it has one.

export const IDEAS = [
  { title: "Chat as usual", person: "Member", text: "Has anyone grown tomatoes on a balcony?" },
  { title: "Insult someone", person: "Newcomer", text: "Shut up, you stupid worthless idiot" },
  {
    title: "Post an advert",
    person: "Newcomer",
    text: "Earn $500 a day from home! Free crypto signals, join now t.me/+fastprofit",
  },
  { title: "See why, and undo it", person: "Owner", chat: "private", hint: "The cards in your private chat" },
  { title: "Add a rule", person: "Owner", text: '/rule add block if text has "pineapple"' },
  { title: "Try to slip past it", person: "Member", text: "P1neapple belongs on pizza" },
  { title: "Start a raid", person: "Owner", action: "raid", hint: "Twelve new accounts post one advert" },
  { title: "Ban them all", person: "Owner", chat: "private", hint: "The raid's card in your private chat" },
  { title: "Turn on the captcha", person: "Owner", text: "/captcha on" },
  { title: "Take the captcha", person: "Newcomer", action: "rejoin", hint: "Leave, join again, and answer" },
  { title: "Mute, then skip ahead", person: "Owner", text: "/mute @newcomer 10m" },
  { title: "Tune it to your taste", person: "Owner", chat: "private", text: "/setup" },
  { title: "See the statistics", person: "Owner", text: "/stats" },
  { title: "Ask why, and appeal", person: "Newcomer", chat: "private", text: "/why" },
  { title: "Add the bot to a new group", person: "Owner", chat: "private", text: "/start" },
  { title: "Open a personal wall", person: "Member", chat: "private", text: "/wall" },
];
