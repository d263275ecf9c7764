# The streets of the made-up Cádiz. Many names are borrowed from the real one; no course is exact.

main_roads:
  - {name: Campo del Sur, highway: secondary,
     through: [puerta_de_tierra, [36.5259, -6.2903], carcel, [36.5285, -6.2958], capuchinos,
               [36.5284, -6.3030], caleta]}
  - {name: Avenida Duque de Nájera, highway: secondary,
     through: [caleta, [36.5300, -6.3048], rosa, [36.5331, -6.3061]]}
  - {name: Avenida Doctor Gómez Ulla, highway: secondary,
     through: [[36.5331, -6.3061], [36.5341, -6.3056], [36.5352, -6.3042], genoves]}
  - {name: Alameda Apodaca, highway: secondary,
     through: [genoves, [36.5385, -6.2998], alameda, [36.5373, -6.2952], san_carlos]}
  - {name: Avenida del Puerto, highway: primary,
     through: [san_carlos, [36.5350, -6.2921], canalejas, san_juan, sevilla]}
  - {name: Cuesta de las Calesas, highway: primary,
     through: [sevilla, [36.5274, -6.2884], puerta_de_tierra]}
  - {name: Calle Sagasta, highway: tertiary, through: [capuchinos, mercado, alameda]}
  - {name: Calle de la Rosa, highway: tertiary, through: [rosa, mercado]}
  - {name: Calle Columela, highway: tertiary, through: [mercado, canalejas]}
  - {name: Calle San Juan de Dios, highway: tertiary, through: [carcel, san_juan]}
  - {name: Paseo Fernando Quiñones, highway: footway,
     through: [caleta, [36.52855, -6.3065], [36.5283, -6.30845], [36.5278, -6.3108],
               [36.52805, -6.3132], [36.5283, -6.3162]]}
  - {name: Paseo de San Felipe, highway: unclassified,
     through: [san_carlos, [36.5392, -6.2886], [36.5414, -6.2830], [36.5426, -6.2797]]}
  - {name: Muelle de Levante, highway: unclassified,
     through: [bay0, [36.5306, -6.2815], [36.5326, -6.2784], [36.5358, -6.2740]]}
  - {name: Muelle Marqués de Comillas, highway: unclassified,
     through: [[36.5299, -6.2868], [36.5318, -6.2868], [36.5358, -6.2836]]}
  - {name: Carretera del Dique, highway: unclassified,
     through: [bay1, [36.5264, -6.2764], [36.5279, -6.2748], [36.5296, -6.2772],
               [36.5306, -6.2815]]}

  - {name: Avenida de Andalucía, highway: primary, through: [puerta_de_tierra, avenue1, avenue2]}
  - {name: Avenida Ana de Viya, highway: primary, through: [avenue2, avenue3]}
  - {name: Avenida Cayetano del Toro, highway: primary,
     through: [avenue3, avenue4, avenue5, cortadura]}
  - {name: Avenida Fernández Ladreda, highway: tertiary,
     through: [puerta_de_tierra, beach0, [36.5226, -6.2884], beach1, beach2]}
  - {name: Paseo Marítimo, highway: tertiary,
     through: [beach2, beach3, beach4, beach5, [36.4936, -6.2706], cortadura]}
  - {name: Avenida de la Sanidad Pública, highway: secondary,
     through: [railway0, railway1, railway2, railway3, railway4, railway5]}
  - {name: Avenida de Astilleros, highway: secondary,
     through: [sevilla, [36.5299, -6.2868], bay0, bay1]}
  - {name: Avenida de las Cortes, highway: secondary, through: [bay1, [36.5216, -6.2738], bay2]}
  - {name: Avenida de la Bahía, highway: secondary,
     through: [bay2, [36.5162, -6.2670], bay3, [36.5104, -6.2630], puntales, bay4]}
  - {name: Ronda de Vigo, highway: secondary,
     through: [bay4, [36.5030, -6.2608], bay5, [36.4960, -6.2612], [36.4935, -6.2645], cortadura]}
  - {name: Avenida Bahía Blanca, highway: tertiary, through: [puerta_de_tierra, railway0, bay0]}
  - {name: Avenida San Severiano, highway: tertiary, through: [beach1, avenue1, railway1, bay1]}
  - {name: Avenida de Huelva, highway: primary, through: [avenue2, railway2, bay2]}
  - {name: Calle San Bartolomé, highway: tertiary, through: [beach2, avenue2]}
  - {name: Avenida Segunda Aguada, highway: tertiary, through: [beach3, avenue3, railway3, bay3]}
  - {name: Avenida del Estadio, highway: tertiary, through: [beach4, avenue4, railway4, bay4]}
  - {name: Avenida de la Zona Franca, highway: primary, through: [avenue5, railway5, bay5]}
  - {name: Calle Neptuno, highway: tertiary, through: [beach5, avenue5]}

  - {name: Puente de la Constitución de 1812, highway: trunk, bridge: "yes",
     through: [bay2, [36.5212, -6.2665], [36.5255, -6.2515], cabezuela]}
  - {name: Puente de Carranza, highway: trunk, bridge: "yes",
     through: [bay5, [36.4996, -6.2550], [36.5056, -6.2345], matagorda]}
  - {name: Carretera de la Cabezuela, highway: trunk,
     through: [cabezuela, [36.5275, -6.2370], [36.5258, -6.2295], rio_san_pedro]}
  - {name: Carretera de Matagorda, highway: trunk,
     through: [matagorda, [36.5115, -6.2272], [36.5170, -6.2250], rio_san_pedro]}
  - {name: Carretera de San Fernando, highway: trunk,
     through: [cortadura, [36.4895, -6.2660], [36.4845, -6.2633], [36.4795, -6.2603]]}

# A quarter's corners go round it. Streets `across` are spread from the first corner to the second,
# streets `along` from the first to the last. `bend_m` is how far they stray from straight.
quarters:
  - corners: [caleta, capuchinos, mercado, rosa]
    bend_m: 11
    across: [Venezuela, Pericón de Cádiz, San Félix, Corralón de los Carros, Patrocinio,
             Portería de Capuchinos, Cardoso, Pasquín]
    along: [Ángel, Virgen de la Palma, Paraguay, Pastora, María Arteaga]
  - corners: [rosa, mercado, alameda, genoves]
    bend_m: 12
    across: [Doctor Marañón, Santa Rosalía, Hércules, Ceballos, Bendición de Dios, Enrique de las Marinas,
             Buenos Aires]
    along: [Jesús Nazareno, Encarnación, Sacramento, Benjumeda, Cervantes, Veedor, Navas, Gravina,
            Ustáriz]
  - corners: [mercado, canalejas, san_carlos, alameda]
    bend_m: 10
    across: [Zorrilla, San José, del Tinte, Isabel la Católica, Beato Diego, Rosario,
             Manuel Rancés]
    along: [Novena, José del Toro, Ancha, San Pedro, Antonio López, Ahumada, Costa Rica]
  - corners: [capuchinos, carcel, san_juan, mercado]
    bend_m: 12
    across: [Libertad, Desamparados, Puerto Chico, Arquitecto Acero, Santiago, Prim, Mesón,
             Posadilla, San Martín]
    along: [San Juan, Compañía, Pelota, Cobos, Feduchy]
  - corners: [carcel, puerta_de_tierra, sevilla, san_juan]
    bend_m: 7
    across: [Jabonería, Botica, Mirador, Santo Domingo]
    along: [Merced, Santa María, Sopranis, Plocia]
  - corners: [puerta_de_tierra, railway0, bay0, sevilla]
    across: [Estación, del Andén, Depósito]
    along: [de la Aduana]
  - corners: [beach0, beach1, railway1, railway0]
    across: [Acacias, Ciudad de Santander, Tamarindos, Juan Ramón Jiménez, Hibiscos]
  - corners: [puerta_de_tierra, avenue1, railway1, railway0]
    along: [Santa Cruz de Tenerife, General Ricardos, Cooperativa]
  - corners: [railway0, railway1, bay1, bay0]
    across: [Calafates, de la Grada, Remachadores, Carena]
    along: [Tolosa Latour]
  - corners: [beach1, beach2, railway2, railway1]
    across: [Santa María del Mar, Brunete, Asdrúbal, Condesa Villafuente, Portugal, Arcángel San Miguel]
  - corners: [avenue1, avenue2, railway2, railway1]
    along: [García de Sola, San Leandro, Marqués de Cropani, Pintor Godoy]
  - corners: [beach1, beach2, avenue2, avenue1]
    along: [Amílcar Barca]
  - corners: [railway1, railway2, bay2, bay1]
    bend_m: 6
    across: [América, Medina Sidonia, Chiclana, Conil, Vejer, Barbate]
    along: [Grazalema, Ubrique, Olvera, Setenil]
  - corners: [beach2, beach3, railway3, railway2]
    across: [María Auxiliadora, San Mateo, Escalzo, Santo Tomás, Fernández Ballesteros,
             Marianista Cubillo, Trille]
  - corners: [avenue2, avenue3, railway3, railway2]
    along: [Pereira, San Juan Bautista, Colarte, Nicaragua]
  - corners: [beach2, beach3, avenue3, avenue2]
    along: [Cielo]
  - corners: [railway2, railway3, bay3, bay2]
    bend_m: 14
    across: [Guadalete, Guadalquivir, Guadiana, Guadalmesí, Majaceite, Salado, Guadairo]
    along: [Sotillo, Lacave, Barbate Viejo, Adelfa, Amiel, del Marisco, Salinas]
  - corners: [beach3, beach4, railway4, railway3]
    across: [Brasil, Pintor Zuloaga, Velázquez, Murillo, Goya, Sorolla, El Greco]
  - corners: [avenue3, avenue4, railway4, railway3]
    along: [Zurbarán, Doctor Fleming, Ribera, Alonso Cano]
  - corners: [beach3, beach4, avenue4, avenue3]
    along: [Caracola]
  - corners: [railway3, railway4, bay4, bay3]
    bend_m: 9
    across: [Cerro del Moro, Alcalá, Virgen de Loreto, Héroes de la Aviación, Real, Bajeles,
             Dársena]
    along: [Zahara, Villamartín, Bornos, Espera, Arillo, Explanada, Aurora]
  - corners: [beach4, beach5, railway5, railway4]
    across: [Nereidas, Sirenas, Tritón, Delfín, Gaviota]
  - corners: [avenue4, avenue5, railway5, railway4]
    along: [Levante, Poniente, Vendaval]
  - corners: [railway4, railway5, bay5, bay4]
    across: [Francia, Italia, Bélgica]
    along: [Gijón, La Coruña, Ciudad de Vigo]
  - corners: [avenue5, bay5, [36.4955, -6.2612], cortadura]
    across: [Algeciras, Tarifa, Jimena, Los Barrios, San Roque]
    along: [Gibraltar, Prado del Rey]
